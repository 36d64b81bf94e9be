#!/usr/bin/env python3
"""Sets the forecast of a real radiotherapy centre's waits beside a replay of its nights.

    benchmarks/radiotherapy_forecast.py DATA_FOLDER WORK_FOLDER [replay]

The replay books each working day's patients through bin/slotwise, and takes about an hour. It is kept in WORK_FOLDER, so
it can be stopped and resumed. With `replay`, the script ends there.
"""
import sys

from radiotherapy import on
from radiotherapy_nights import PATIENTS, days_to_start, night, replay, table

FORECAST_DAYS, DAYS_JUDGED = (60, 120), 40


def compare(today, courses):
    """The days judged are whole weeks from the run date, which is a Monday. Its own patients have their proposals."""
    night(today, courses)
    weeks = [row for row in table("list_forecast") if row["week"] < str(on(today + DAYS_JUDGED)) and row["new_wait_days"]]
    forecast = [sum(float(row["demand"]) * float(row[column]) for row in weeks) / sum(float(row["demand"]) for row in weeks)
                for column in ("new_wait_days", "new_wait_days_low", "new_wait_days_high")]
    waits = [days_to_start(courses[number], one["admitted"]) for number, one in PATIENTS.items() if today < one["admitted"] < today + DAYS_JUDGED]
    print("From day {}: forecast {:.1f} days (weekly bands {:.1f} to {:.1f}) for {:.0f} patients; replay {:.1f} days for {}".format(
        today, *forecast, sum(float(row["demand"]) for row in weeks), sum(waits) / len(waits), len(waits)))


booked = replay(max(FORECAST_DAYS) + DAYS_JUDGED + 1)
for day in [] if "replay" in sys.argv[3:] else FORECAST_DAYS:
    compare(day, booked)
