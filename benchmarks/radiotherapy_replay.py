#!/usr/bin/env python3
"""Replays a real radiotherapy centre's requests with `simulate`, beside the starts that the centre's own rule gives them.

    benchmarks/radiotherapy_replay.py DATA_FOLDER WORK_FOLDER [OPTIONS FOR SIMULATE]

The data gives no machine for those starts, so each course is put on the one that has most room.
"""
import sys
from collections import Counter

from radiotherapy import MACHINES, booked_before, numbers, on, request, save, save_centre, save_visits, slotwise, waiting, work

END = on(330)

patients, slots, filled = numbers("patients.csv"), booked_before(), Counter()
for row, day, machine in slots:
    filled[day, machine] += row["duration_minutes"]
for patient in patients:
    days = [on(patient["greedy_start"] + visit) for visit in range(patient["visits"])]
    machine = min(MACHINES, key=lambda one: max(filled[day, one] for day in days))
    for day in days:
        filled[day, machine] += patient["minutes"]
        slots.append(({**request(patient), "booked_at": on(patient["admitted"])}, day, machine))
save_centre()
save_visits(slots, END)
save("waiting_list.csv", list(map(waiting, patients)))
print(slotwise("simulate", "--conf", work / "clinic.conf", "--date", END, "--set", "simulation.mode=replay", "--set", f"simulation.from={on(0)}",
               "--set", f"simulation.until={on(179)}", "--set", "planner.hold_for_urgent=true", *sys.argv[3:]))
