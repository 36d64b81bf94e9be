#!/usr/bin/env python3
"""Sets the forecast of a real radiotherapy centre's waits beside a replay of its nights.

    benchmarks/radiotherapy_forecast.py DATA_FOLDER WORK_FOLDER [replay]

The replay books each working day's patients through bin/slotwise, and takes about an hour. It is kept in WORK_FOLDER, so
it can be stopped and resumed. With `replay`, the script ends there.
"""
import csv
import json
import shutil
import sys
from datetime import date

from radiotherapy import booked_before, numbers, on, request, save, save_centre, save_visits, slotwise, waiting, work

FORECAST_DAYS, DAYS_JUDGED = (60, 120), 40


def night(today, courses):
    """Runs a night on what was known then."""
    known = {number: course for number, course in courses.items() if course["made"] < today}
    save_visits(booked_before() + [({**request(PATIENTS[number]), "booked_at": on(course["made"])}, date.fromisoformat(day), machine)
                                   for number, course in known.items() for day, machine in course["visits"]], on(today))
    listed = [waiting(one) for number, one in PATIENTS.items() if one["admitted"] <= today and number not in known]
    if not listed:
        return False
    save("waiting_list.csv", listed)
    shutil.rmtree(work / "warehouse", ignore_errors=True)
    slotwise("run", "--conf", work / "clinic.conf", "--date", on(today))
    return True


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
save_centre()
booked = replay()
for day in [] if "replay" in sys.argv[3:] else FORECAST_DAYS:
    compare(day, booked)
