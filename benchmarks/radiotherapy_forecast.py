#!/usr/bin/env python3
"""Sets the forecast of a real radiotherapy centre's waits beside a replay of its nights.

    benchmarks/radiotherapy_forecast.py DATA_FOLDER WORK_FOLDER [replay]

The replay books each working day's patients through bin/slotwise, and takes about an hour. It is kept in WORK_FOLDER, so
it can be stopped and resumed. With `replay`, the script ends there.
"""
import csv
import json
import shutil
import subprocess
import sys
from collections import Counter
from datetime import date, datetime, time, timedelta
from pathlib import Path

FIRST_DAY = date(2027, 3, 1)
FORECAST_DAYS, DAYS_JUDGED = (60, 120), 40
SETTINGS = """timezone = UTC
inputs { visits.path = visits.csv, waiting_list.path = waiting_list.csv, sessions.path = sessions.csv }
model { prior_show_rate = 0.99, min_rows = 1000000 }
planner { from = 0, until = 120 }
targets.days { urgent = 3, soon = 14, routine = 28 }
evaluation.scenarios = 100
"""
data, work = Path(sys.argv[1]), Path(sys.argv[2])


def on(working_day):
    weeks, rest = divmod(working_day, 5)
    return FIRST_DAY + timedelta(weeks=weeks, days=rest)


def numbers(name):
    with (data / name).open() as file:
        return [{column: int(cell) for column, cell in row.items()} for row in csv.DictReader(file)]


def save(name, rows):
    with (work / name).open("w", newline="") as file:
        out = csv.DictWriter(file, list(dict.fromkeys(column for row in rows for column in row)))
        out.writeheader()
        out.writerows(rows)


def request(patient):
    return {"request_id": f"R{patient['patient']}", "patient_id": f"P{patient['patient']}", "requested_at": on(patient["admitted"]),
            "priority": {3: "soon", 4: "routine"}.get(patient["priority"], "urgent"), "target_date": on(patient["due"]),
            "duration_minutes": patient["minutes"]}


def night(today, courses, *options):
    """Runs a night on what was known then. As in the paper's model, each machine's day is closed up from 08:00."""
    slots = [({"patient_id": f"P{row['patient']}", "request_id": f"R{row['patient']}", "duration_minutes": row["minutes"], "booked_at": on(-1)},
              on(row["day"]), f"linac-{row['machine']}") for row in numbers("booked.csv")]
    known = {number: course for number, course in courses.items() if course["made"] < today}
    slots += [({**request(PATIENTS[number]), "booked_at": on(course["made"])}, date.fromisoformat(day), machine)
              for number, course in known.items() for day, machine in course["visits"]]
    filled, visits = Counter(), []
    for row, day, machine in slots:
        visits.append({"appointment_id": f"A{len(visits)}", **row, "practitioner_id": machine, "status": "attended" if day < on(today) else "booked",
                       "starts_at": datetime.combine(day, time(8)) + timedelta(minutes=filled[day, machine])})
        filled[day, machine] += row["duration_minutes"]
    save("visits.csv", visits)
    waiting = [{**request(one), "pool": "linacs", "earliest_date": on(one["ready"]), "series_visits": one["visits"], "series_gap_days": "daily"}
               for number, one in PATIENTS.items() if one["admitted"] <= today and number not in known]
    if not waiting:
        return False
    save("waiting_list.csv", waiting)
    shutil.rmtree(work / "warehouse", ignore_errors=True)
    slotwise("run", "--conf", work / "clinic.conf", "--date", on(today), *options)
    return True


def slotwise(*words):
    done = subprocess.run(["bin/slotwise", *map(str, words), "--warehouse", work / "warehouse"], capture_output=True, text=True, encoding="utf-8-sig")
    if done.returncode:
        sys.exit(done.stdout + done.stderr)
    return done.stdout


def table(name):
    return list(csv.DictReader(slotwise("export", name).splitlines()))


def replay():
    kept = work / "replay.json"
    state = json.loads(kept.read_text()) if kept.exists() else {"next": 0, "courses": {}}
    for today in range(state["next"], max(FORECAST_DAYS) + DAYS_JUDGED + 1):
        for row in table("appointments") if night(today, state["courses"]) else []:
            course = state["courses"].setdefault(row["request_id"][1:], {"made": today, "visits": []})
            course["visits"].append([row["starts_date"], row["practitioner_id"]])
        state["next"] = today + 1
        kept.write_text(json.dumps(state))
    return state["courses"]


def compare(today, courses):
    """The days judged are whole weeks from the run date, which is a Monday. Its own patients have their proposals."""
    night(today, courses)
    weeks = [row for row in table("list_forecast") if row["week"] < str(on(today + DAYS_JUDGED)) and row["new_wait_days"]]
    forecast = [sum(float(row["demand"]) * float(row[column]) for row in weeks) / sum(float(row["demand"]) for row in weeks)
                for column in ("new_wait_days", "new_wait_days_low", "new_wait_days_high")]
    waits = [(date.fromisoformat(min(courses[number]["visits"])[0]) - on(one["admitted"])).days
             for number, one in PATIENTS.items() if today < one["admitted"] < today + DAYS_JUDGED]
    print("From day {}: forecast {:.1f} days (weekly bands {:.1f} to {:.1f}) for {:.0f} patients; replay {:.1f} days for {}".format(
        today, *forecast, sum(float(row["demand"]) for row in weeks), sum(waits) / len(waits), len(waits)))


PATIENTS = {str(row["patient"]): row for row in numbers("patients.csv")}
work.mkdir(parents=True, exist_ok=True)
(work / "clinic.conf").write_text(SETTINGS)
save("sessions.csv", [{"practitioner_id": f"linac-{machine}", "pool": "linacs", "weekday": "Mon-Fri", "start": "08:00", "end": "18:00", "slot_minutes": 5}
                      for machine in range(7)])
booked = replay()
for day in [] if "replay" in sys.argv[3:] else FORECAST_DAYS:
    compare(day, booked)
