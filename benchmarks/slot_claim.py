"""How much attendance a night's plan claims from its choice of slots.

Usage: slot_claim.py APPOINTMENTS_CSV SHOW_PROBABILITIES_CSV

Each patient's probability in their slot is set against their mean over the slots that the plan uses, which is
what the same patients would give in the same slots in a random order.
"""
import collections
import csv
import statistics
import sys


def rows(path):
    with open(path, encoding="utf-8") as file:
        return list(csv.DictReader(file))


appointments = rows(sys.argv[1])
used = {(row["practitioner_id"], row["starts_at"]) for row in appointments}
chances = collections.defaultdict(list)
for row in rows(sys.argv[2]):
    if (row["practitioner_id"], row["starts_at"]) in used:
        chances[row["request_id"]].append(float(row["show_probability"]))
claim = statistics.mean(float(row["show_probability"]) - statistics.mean(chances[row["request_id"]]) for row in appointments)
print(f"{len(appointments)} appointments claim {100 * claim:.2f} points of attendance from their slots.")
