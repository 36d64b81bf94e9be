"""Takes two synthetic clinics through an empty FHIR server, and checks what it then holds.

    round_trip.py SERVER_ADDRESS WORK_FOLDER      from the project's root; .ci/fhir runs it

One clinic keeps its waiting list on the server. The other keeps its list and visits in CSV files.
"""
import csv
import io
import json
import subprocess
import sys
import urllib.error
import urllib.request
from datetime import datetime
from pathlib import Path

SERVER, WORK = sys.argv[1].rstrip("/"), Path(sys.argv[2])
DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))
RECORDS = "urn:example:record-number"
OWNERS = {"ana": "Practitioner/ana", "nurse": "PractitionerRole/nurse", "physio": "HealthcareService/physio"}


def call(method, path, body=None):
    url = path if path.startswith(SERVER) else f"{SERVER}/{path}"
    headers = {"Content-Type": "application/fhir+json", "Accept": "application/fhir+json"}
    with DIRECT.open(urllib.request.Request(url, body and json.dumps(body).encode(), headers, method=method)) as reply:
        return json.load(reply)


def put(kind, name, **fields):
    call("PUT", f"{kind}/{name}", {"resourceType": kind, "id": name, **fields})


def pages(kind):
    url = f"{kind}?_count=4"
    while url:
        page = call("GET", url)
        yield page
        url = next((link["url"] for link in page["link"] if link["relation"] == "next"), None)


def appointments():
    return [entry["resource"] for page in pages("Appointment") for entry in page.get("entry", [])]


def holds(claim, true):
    print("ok " if true else "NOT", claim, flush=True)
    if not true:
        sys.exit(1)


def slotwise(*words):
    return subprocess.run(["bin/slotwise", *map(str, words)], capture_output=True, text=True)


class Clinic:
    def __init__(self, name, settings):
        self.folder = WORK / name
        (self.folder / "export").mkdir(parents=True)
        self.write("clinic.conf", 'timezone = "Europe/Madrid"', "warehouse = warehouse", "inputs.sessions.path = export", *settings)

    def write(self, name, *lines):
        (self.folder / name).write_text("\n".join(lines) + "\n")

    def download(self):
        for old in (self.folder / "export").iterdir():
            old.unlink()
        for kind in ("Appointment", "Patient", "PractitionerRole", "Schedule", "Slot"):
            for number, page in enumerate(pages(kind)):
                self.write(f"export/{kind}-{number}.json", json.dumps(page))

    def command(self, name, date):
        return slotwise(name, "--conf", self.folder / "clinic.conf", "--date", date)

    def export(self, *options):
        done = slotwise("export", "appointments", "--warehouse", self.folder / "warehouse", *options)
        if done.returncode:
            sys.exit(done.stderr)
        return done.stdout

    def plan(self, date):
        """Gives each request's proposed local time."""
        self.download()
        done = self.command("run", date)
        self.write(f"{date}.log", done.stdout, done.stderr)
        holds(f"the night of {date} is published", done.returncode == 0)
        return {row["request_id"]: row["starts_at"] for row in csv.DictReader(io.StringIO(self.export()))}

    def bundles(self, *options):
        return [json.loads(line) for line in self.export("--format", "fhir", "--most-entries", 2, *options).splitlines()]


def apply(bundles):
    """Gives the status of each entry."""
    return [int(entry["response"]["status"][:3]) for bundle in bundles for entry in call("POST", "", bundle).get("entry", [])]


def local(appointment):
    return datetime.fromisoformat(appointment["start"]).replace(tzinfo=None).isoformat()


def actors(appointment):
    return [participant["actor"] for participant in appointment["participant"]]


def load():
    for name, owner in OWNERS.items():
        put(*owner.split("/"))
        put("Schedule", name, actor=[{"reference": owner}])
        for day in (12, 13):
            for hour in (10, 11):
                start, end = (f"2026-03-{day}T{hour}:{minute}:00+01:00" for minute in ("00", "30"))
                put("Slot", f"{name}-{day}-{hour}", schedule={"reference": f"Schedule/{name}"}, status="free", start=start, end=end)
    for number in (1, 2, 3):
        put("Patient", f"p{number}")


def list_on_the_server():
    clinic = Clinic("fhir-list", ["inputs.visits.path = export", "inputs.waiting_list.path = export"])
    for number, owner in enumerate(OWNERS.values(), 1):
        taking_part = [{"actor": {"reference": actor}, "status": "accepted"} for actor in (f"Patient/p{number}", owner)]
        put("Appointment", f"r{number}", status="waitlist", created="2026-02-01", participant=taking_part)

    first = clinic.plan("2026-03-09")
    stale = clinic.bundles("--bundle", "batch")
    holds("the server takes every update", apply(clinic.bundles()) == [200] * 3)
    stored = {one["id"]: one for one in appointments()}
    holds("each request is pending at its proposed time", {name: local(one) for name, one in stored.items() if one["status"] == "pending"} == first)
    holds("none has gained a participant", all(len(actors(one)) == 2 for one in stored.values()))

    stored["r1"]["participant"][0]["status"] = "declined"
    stored["r2"]["status"] = "booked"
    for name in ("r1", "r2"):
        call("PUT", f"Appointment/{name}", stored[name])
    holds("an old Bundle overwrites nothing", set(apply(stale)) <= {409, 412})

    second = clinic.plan("2026-03-10")
    holds("only the declined request is proposed again, at another time", list(second) == ["r1"] and second["r1"] != first["r1"])
    holds("the server takes it", apply(clinic.bundles()) == [200])
    holds("it holds the three at their times", {one["id"]: local(one) for one in appointments()} == first | second)

    (clinic.folder / "export/Slot-1.json").unlink()
    holds("an export that lacks a page is refused", "the search is not whole" in clinic.command("check", "2026-03-10").stderr)
    for name in stored:
        call("DELETE", f"Appointment/{name}")


def list_in_a_file():
    clinic = Clinic(
        "csv-list",
        [f"inputs.{name}.path = {name}.csv" for name in ("visits", "waiting_list", "contacts")] + [f'publish.fhir.patient_system = "{RECORDS}"'],
    )
    contacts = "contacted_at,result,request_id,offered_at"
    clinic.write("visits.csv", "starts_at,status")
    clinic.write("contacts.csv", contacts)
    # These record numbers are also the resource ids of the server's Patients.
    clinic.write("waiting_list.csv", "request_id,patient_id,practitioner_id,requested_at", *(f"w{n},p{n},{name},2026-02-01" for n, name in enumerate(OWNERS, 1)))

    def held():
        return sorted((one["identifier"][0]["value"], local(one)) for one in appointments())

    first = clinic.plan("2026-03-09")
    holds("the server creates every Appointment, with references that it can resolve", apply(clinic.bundles()) == [201] * 3)
    holds("sent again, it creates none", apply(clinic.bundles()) == [200] * 3)
    holds("each calendar's owner is named as its Schedule names it", {actors(one)[1]["reference"] for one in appointments()} == set(OWNERS.values()))
    holds("no record number is taken for a resource id", all(actors(one)[0]["identifier"]["system"] == RECORDS and "reference" not in actors(one)[0] for one in appointments()))

    confirmed = next(one for one in appointments() if one["identifier"][0]["value"] == "w2")
    call("PUT", f"Appointment/{confirmed['id']}", confirmed | {"status": "booked"})
    clinic.write("contacts.csv", contacts, f"2026-03-09 12:00,declined,w1,{first['w1']}")
    second = clinic.plan("2026-03-10")
    holds("only the declined proposal moves", [name for name in second if second[name] != first[name]] == ["w1"])
    for kind in ("transaction", "batch"):
        holds(f"the server takes the {kind}", max(apply(clinic.bundles("--bundle", kind))) < 300)
        holds("it holds each request once, at its latest time", held() == sorted(second.items()))
    holds("the confirmed booking is untouched", call("GET", f"Appointment/{confirmed['id']}")["status"] == "booked")


try:
    load()
    list_on_the_server()
    list_in_a_file()
except urllib.error.HTTPError as error:
    sys.exit(f"The server answered {error.code}: {error.read().decode()}")
print("The round trip holds.")
