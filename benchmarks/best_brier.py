"""How much of the way from the base rate to the best possible Brier score a night's model goes.

Usage: slotwise export booked_risk | best_brier.py GENERATED_CLINIC RUN_DATE

The best is the Bayesian posterior of an observer who knows how the generator makes patients
(jobs/.../generate/Person.java), and sees what the model sees: age, diagnosis, distance, visit type, lead
time, slot, and the patient's outcomes before the run date. It integrates over the rest by drawing
temperaments from the prior and weighting them by that patient's record. Scores are expected values
under the true probabilities, so the luck of the outcomes plays no part.
"""
import collections
import csv
import datetime
import math
import random
import sys

DRAWS = 600
folder, run_date = sys.argv[1:3]
rng = random.Random(1)


def rows(name):
    with open(f"{folder}/{name}", encoding="utf-8") as file:
        return list(csv.DictReader(file))


def age_effect(age):
    return -0.45 * math.exp(-(((age - 25) / 12) ** 2)) + 0.006 * (age - 48)


def occasion(visit):
    start = datetime.datetime.fromisoformat(visit["starts_at"])
    lead = (start.date() - datetime.date.fromisoformat(visit["booked_at"])).days
    return 0.2 * (visit["visit_type"] == "first"), math.log((1 + lead) / 15), 1 if start.hour < 12 else -1, start.weekday() in (0, 4)


def probability(temperament, when):
    log_odds, slope, morning, edge = temperament
    return 1 / (1 + math.exp(-(log_odds - when[0] - slope * when[1] + morning * when[2] - edge * when[3])))


def prior(visit, diagnosis_effect):
    age, distance = int(visit["age"]), math.log(max(0.5, int(visit["distance_km"])))
    near, far = (share * math.exp(-((distance - mean) ** 2) / (2 * 0.55**2)) for share, mean in ((0.52, 1.5), (0.48, 2.7)))
    return (
        (-0.57 if rng.random() < far / (near + far) else 0.57) + rng.gauss(0, 0.5) + age_effect(age) + diagnosis_effect,
        rng.gauss(0.4 if age < 40 else 0.22, 0.08),
        rng.gauss(0.3 if age >= 65 else -0.3 if age < 35 else 0, 0.2),
        rng.gauss(0.25 if 18 <= age < 65 else 0.05, 0.05),
    )


def showed(visit):
    """None for a cancellation made in time, which is no outcome."""
    if visit["status"] != "cancelled":
        return visit["status"] == "attended"
    notice = datetime.datetime.fromisoformat(visit["starts_at"]) - datetime.datetime.fromisoformat(visit["cancelled_at"])
    return False if notice < datetime.timedelta(days=1) else None


visits = {visit["appointment_id"]: visit for visit in rows("visits.csv")}
truth = {row["appointment_id"]: float(row["show_probability"]) for row in rows("truth/visits.csv")}
log_odds = {row["patient_id"]: float(row["log_odds"]) for row in rows("truth/patients.csv")}
history, residuals = collections.defaultdict(list), collections.defaultdict(dict)
for past in visits.values():
    residuals[past["diagnosis"]][past["patient_id"]] = log_odds[past["patient_id"]] - age_effect(int(past["age"])) - (0.57 if past["group"] == "A" else -0.57)
    if past["starts_at"] < run_date and showed(past) is not None:
        history[past["patient_id"]].append((occasion(past), showed(past)))
effects = {diagnosis: sum(values.values()) / len(values) for diagnosis, values in residuals.items()}
outcomes = [came for record in history.values() for _, came in record]
base_rate = sum(outcomes) / len(outcomes)

scores = collections.Counter()
bookings = list(csv.DictReader(sys.stdin))
for booking in bookings:
    visit, true = visits[booking["appointment_id"]], truth[booking["appointment_id"]]
    draws = [prior(visit, effects[visit["diagnosis"]]) for _ in range(DRAWS)]
    weights = [math.prod(probability(draw, when) if came else 1 - probability(draw, when) for when, came in history[visit["patient_id"]]) for draw in draws]
    when = occasion(visit)
    best = sum(weight * probability(draw, when) for weight, draw in zip(weights, draws)) / sum(weights)
    for name, predicted in (("base rate", base_rate), ("model", float(booking["show_probability"])), ("best", best), ("truth", true)):
        scores[name] += (true * (1 - true) + (predicted - true) ** 2) / len(bookings)
print(f"{len(bookings)} bookings.", ", ".join(f"{name} {score:.4f}" for name, score in scores.items()))
print(f"The model closes {(scores['base rate'] - scores['model']) / (scores['base rate'] - scores['best']):.0%} of the distance.")
