"""Turns a real radiotherapy centre's data into Slotwise's inputs, for the scripts that take DATA_FOLDER and WORK_FOLDER.

The data is that of Pham et al., INFORMS Journal on Computing, 2023, doi:10.1287/ijoc.2023.1289.cd. It counts working days from 0.
"""
import csv
import subprocess
import sys
from collections import Counter
from datetime import date, datetime, time, timedelta
from pathlib import Path

FIRST_DAY = date(2027, 3, 1)
MACHINES = [f"linac-{machine}" for machine in range(7)]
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


def waiting(patient):
    return {**request(patient), "pool": "linacs", "earliest_date": on(patient["ready"]), "series_visits": patient["visits"], "series_gap_days": "daily"}


def booked_before():
    """The visits that stood on the first day, each as a row, a day and a machine."""
    return [({"patient_id": f"P{row['patient']}", "request_id": f"R{row['patient']}", "duration_minutes": row["minutes"], "booked_at": on(-1)},
             on(row["day"]), MACHINES[row["machine"]]) for row in numbers("booked.csv")]


def save_visits(slots, today):
    """As in the paper's model, each machine's day is closed up from 08:00."""
    filled, visits = Counter(), []
    for row, day, machine in slots:
        visits.append({"appointment_id": f"A{len(visits)}", **row, "practitioner_id": machine, "status": "attended" if day < today else "booked",
                       "starts_at": datetime.combine(day, time(8)) + timedelta(minutes=filled[day, machine])})
        filled[day, machine] += row["duration_minutes"]
    save("visits.csv", visits)


def save_centre():
    work.mkdir(parents=True, exist_ok=True)
    (work / "clinic.conf").write_text(SETTINGS)
    save("sessions.csv", [{"practitioner_id": machine, "pool": "linacs", "weekday": "Mon-Fri", "start": "08:00", "end": "18:00", "slot_minutes": 5}
                          for machine in MACHINES])


def slotwise(*words):
    done = subprocess.run(["bin/slotwise", *map(str, words), "--warehouse", work / "warehouse"], capture_output=True, text=True, encoding="utf-8-sig")
    if done.returncode:
        sys.exit(done.stdout + done.stderr)
    return done.stdout
