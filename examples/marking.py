"""Marking: a class's answers from a CSV file, as a table of marks and a note for each slip."""

import csv
from pathlib import Path

from scipoly import explain, ilaplace, pfss, roots, s

exercises = {
    "roots": explain(roots, s**3 + 2 * s**2 + 5 * s),
    "fractions": explain(pfss, 1 / (s**2 + s)),
    "response": explain(ilaplace, 1 / (s**2 + 2 * s + 5), "t"),
}

with Path(__file__).with_name("answers.csv").open(encoding="utf-8-sig", newline="") as file:
    rows = list(csv.DictReader(file))

notes = []
print("student", *(f"{name:10}" for name in exercises), "score", sep="  ")
for row in rows:
    marks = {name: worked.check(row[name]) for name, worked in exercises.items()}
    statuses = (f"{mark.status:10}" for mark in marks.values())
    print(f"{row['student']:7}", *statuses, sum(map(bool, marks.values())), sep="  ")
    notes += [f"{row['student']}, {name}: {mark}" for name, mark in marks.items() if not mark]
print("", *notes, sep="\n")
