#!/usr/bin/env python3
"""Books a real radiotherapy centre's patients with `run`, one night after another, with holding on.

    benchmarks/radiotherapy_nights.py DATA_FOLDER WORK_FOLDER

The desk books every proposal, and closes up each machine's day. It takes most of an hour. What has been booked is kept in
WORK_FOLDER, so it can be stopped and resumed.
"""
import csv
import json
import shutil
from datetime import date
from statistics import mean

from radiotherapy import booked_before, numbers, on, request, save, save_centre, save_visits, slotwise, waiting, work

PATIENTS = {str(row["patient"]): row for row in numbers("patients.csv")}
DAYS, NIGHTS_TO_FINISH = 180, 10


def night(today, courses, *options):
    """Runs a night on what was known then."""
    known = {number: course for number, course in courses.items() if course["made"] < today}
    save_visits(booked_before() + [({**request(PATIENTS[number]), "booked_at": on(course["made"])}, date.fromisoformat(day), machine)
                                   for number, course in known.items() for day, machine in course["visits"]], on(today))
    listed = [waiting(one) for number, one in PATIENTS.items() if one["admitted"] <= today and number not in known]
    if not listed:
        return False
    save("waiting_list.csv", listed)
    shutil.rmtree(work / "warehouse", ignore_errors=True)
    slotwise("run", "--conf", work / "clinic.conf", "--date", on(today), *options)
    return True


def table(name):
    return list(csv.DictReader(slotwise("export", name).splitlines()))


def replay(nights, *options):
    """Each patient's course, with the working day on which it was booked."""
    save_centre()
    kept = work / "replay.json"
    state = json.loads(kept.read_text()) if kept.exists() else {"next": 0, "courses": {}}
    for today in range(state["next"], nights):
        for row in table("appointments") if night(today, state["courses"], *options) else []:
            course = state["courses"].setdefault(row["request_id"][1:], {"made": today, "visits": []})
            course["visits"].append([row["starts_date"], row["practitioner_id"]])
        state["next"] = today + 1
        kept.write_text(json.dumps(state))
    return state["courses"]


def days_to_start(course, working_day):
    return (date.fromisoformat(min(course["visits"])[0]) - on(working_day)).days


def print_lateness(courses, days):
    patients = [one for one in PATIENTS.values() if one["admitted"] < days]
    for policy, late in {"greedy": lambda one: (on(one["greedy_start"]) - on(one["due"])).days,
                         "best": lambda one: (on(one["best_start"]) - on(one["due"])).days,
                         "slotwise": lambda one: days_to_start(courses[str(one["patient"])], one["due"])}.items():
        palliative = mean(max(0, late(one)) for one in patients if one["priority"] <= 2)
        print(f"First {days} days, {policy}: palliative {palliative:.2f} days late, all {mean(max(0, late(one)) for one in patients):.2f}")


if __name__ == "__main__":
    booked = replay(DAYS + NIGHTS_TO_FINISH, "--set", "planner.hold_for_urgent=true")
    for first_days in (20, 40, DAYS):
        print_lateness(booked, first_days)
