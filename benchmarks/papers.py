#!/usr/bin/env python3
"""Repeats the experiments of Fu (2013) and of Zeng et al. (2008) that need more than a file of problems.

Usage: papers.py fu|zeng

It sends the problems to bin/slotwise solve, and prints the results to set beside the papers' tables.
"""
import json
import random
import subprocess
import sys
from pathlib import Path
from statistics import mean, stdev

SLOTWISE = Path(__file__).resolve().parents[1] / "bin/slotwise"
SESSION = {"service_rate": 2, "revenue": 100, "overflow_cost": [40] * 7 + [200]}
SCANNER = {"mean_service": 0.75, "idle_cost": 800}
OUTPATIENT = {"no_show": 0.2, "wait_cost": 20}
MINUTES_OF_CALLS = 30 * 480


def solve(model, problems):
    text = subprocess.check_output([SLOTWISE, "solve", model], input="".join(json.dumps(one) + "\n" for one in problems), text=True)
    return [json.loads(line) for line in text.splitlines()]


def table(title, rows):
    print(f"\n{title}")
    for row in rows:
        print("| " + " | ".join(map(str, row)) + " |")


def linear_ordering():
    prices = [tenths / 10 for tenths in range(1, 10)]
    costs = {rule: solve("spacing", [
        {"mean_service": 0.5, "idle_cost": 1 - price, "waiting": "linear", "sequence": rule,
         "patients": [{"no_show": 0.04 * k, "wait_cost": price} for k in range(1, 11)]} for price in prices])
        for rule in ("lower-first", "higher-first", "best")}
    table("Table 4.17", [["Wait cost", *prices], *([rule, *(f"{one['cost']:.3f}" for one in own)] for rule, own in costs.items())])


def capacity(slots, **more):
    return {**SCANNER, "slots": slots, "policy": "all-outpatient", "outpatient": {**OUTPATIENT, "revenue": 1500, "denial_cost": 200}, **more}


def hours(values):
    return " ".join(f"{value:.2f}" for value in values)


def capacities():
    slots = range(2, 10)
    best = solve("capacity", map(capacity, slots))
    table("Table 5.1: slots, booked, net revenue, gaps",
          [[size, one["patients"], f"{one['net_revenue']:,.0f}", hours(one["gaps"])] for size, one in zip(slots, best)])
    fixed = solve("capacity", [capacity(9, patients=booked) for booked in range(9, 14)])
    played = solve("spacing", [{**SCANNER, "waiting": "quadratic", "gaps": one["gaps"], "patients": [OUTPATIENT] * (len(one["gaps"]) + 1)} for one in fixed])
    table("Table 5.3: booked, seen, net revenue, gaps",
          [[one["patients"], one["patients"] - one["denied"], f"{one['net_revenue']:,.0f}", hours(one["gaps"])] for one in fixed])
    table("Table 5.4: booked, mean wait after the first patient, waits",
          [[one["patients"], f"{mean(day['waits'][1:]):.2f}", hours(day["waits"])] for one, day in zip(fixed, played)])


def mixed_patients(draw):
    """Section 5.1, with its 400 problems at every size."""
    sizes, rows = range(1, 13), []
    alike = solve("overbooking", [{**SESSION, "types": [{"show": 0.5, "count": 3 * size}]} for size in sizes])
    for size, plain in zip(sizes, alike):
        spreads = [draw.uniform(0, 0.5) for _ in range(400)]
        mixed = solve("overbooking", [
            {**SESSION, "search": "paper", "types": [{"show": 0.5 + way * spread, "count": size} for way in (1, 0, -1)]} for spread in spreads])
        gains = [100 * (one["profit"] / plain["profit"] - 1) for one in mixed]
        rows.append([3 * size, f"{plain['profit']:.1f}", booked(plain), f"{mean(one['profit'] for one in mixed):.1f}",
                     f"{mean(map(booked, mixed)):.1f}", f"{min(gains):.2f}% to {max(gains):.1f}%"])
    table("Section 5.1: patients, profit and booked if alike, the same if known apart, gain", rows)


def booked(answer):
    return sum(map(sum, answer["schedule"]))


def calls(draw):
    """The minute and the type of each call. A reliable patient's call raises their rate, and the others' lowers theirs."""
    made = []
    for kind, rate, way in ((0, 1 / 600, 1), (1, 1 / 300, -1)):
        minute = draw.expovariate(rate)
        # The rising rate can grow without bound, long after the session is full.
        for _ in range(200):
            if minute < MINUTES_OF_CALLS:
                made.append((minute, kind))
                rate *= 1 + way * draw.uniform(0, 0.05)
                minute += draw.expovariate(rate)
    return sorted(made)


def call_in(draw):
    """Section 5.2."""
    sequences = [calls(draw) for _ in range(100)]

    def plain(sequence, method, **limit):
        return {**SESSION, "method": method, "types": [{"show": 0.8}, {"show": 0.2, **limit}], "callers": [kind for _, kind in sequence]}

    def forecast(sequence):
        others = draw.sample([other for other in sequences if other is not sequence], 4)
        return {**plain(sequence, "forecast"), "discount": 0.5, "callers": [
            {"type": kind, "expected": [mean(sum(at > minute and own == wanted for at, own in other) for other in others) for wanted in (0, 1)]}
            for minute, kind in sequence]}

    methods = {"Myopic": lambda one: plain(one, "myopic"), "Restricted to 8": lambda one: plain(one, "restricted", limit=8),
               "Restricted to 4": lambda one: plain(one, "restricted", limit=4), "Forecast": forecast}
    answers = {name: solve("call-in", map(method, sequences)) for name, method in methods.items()}
    table("Section 5.2: mean profit, deviation, unreliable patients booked, sequences on which it beats myopic", [
        [name, f"{mean(one['profit'] for one in own):.1f}", f"{stdev(one['profit'] for one in own):.1f}",
         f"{mean(sum(slot[1] for slot in one['schedule']) for one in own):.1f}",
         sum(one["profit"] > myopic["profit"] + 1e-9 for one, myopic in zip(own, answers["Myopic"]))] for name, own in answers.items()])


if __name__ == "__main__":
    if sys.argv[1:] == ["fu"]:
        linear_ordering()
        capacities()
    elif sys.argv[1:] == ["zeng"]:
        mixed_patients(random.Random(1))
        call_in(random.Random(2))
    else:
        sys.exit(__doc__)
