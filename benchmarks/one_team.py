"""Turns a generated clinic into one team with one long list.

Usage: one_team.py FROM TO LIST

With the list `year`, the first practitioner takes over every request and is planned a year ahead. With any other,
all practitioners join one pool, and four requests in five name the pool. The lists `urgent` and `overdue` also make
every request so.
"""
import csv
import datetime
import pathlib
import shutil
import sys

source, target, kind = pathlib.Path(sys.argv[1]), pathlib.Path(sys.argv[2]), sys.argv[3]
shutil.copytree(source, target, dirs_exist_ok=True)


def rows(name):
    with open(source / name, encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


def save(name, table):
    with open(target / name, "w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(table[0]))
        writer.writeheader()
        writer.writerows(table)


sessions, requests = rows("sessions.csv"), rows("waiting_list.csv")
if kind == "year":
    only = sessions[0]["practitioner_id"]
    sessions = [row for row in sessions if row["practitioner_id"] == only]
    for row in requests:
        row["practitioner_id"] = only
    save("visits.csv", [row for row in rows("visits.csv") if row["practitioner_id"] == only])
    with open(target / "clinic.conf", "a", encoding="utf-8") as conf:
        conf.write("planner.until = 364\n")
else:
    for row in sessions:
        row["pool"] = "everyone"
    for number, row in enumerate(requests):
        row.update({"pool": "everyone", "practitioner_id": ""} if number % 5 else {"pool": ""})
        if kind == "urgent":
            row["urgent"] = "yes"
        if kind == "overdue":
            asked = datetime.date.fromisoformat(row["requested_at"]) - datetime.timedelta(days=60)
            row.update(requested_at=asked, earliest_date="", latest_date=asked + datetime.timedelta(days=number % 50))
save("sessions.csv", sessions)
save("waiting_list.csv", requests)
