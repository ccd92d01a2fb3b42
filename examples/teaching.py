"""Teaching: a sheet of problems, an answer key and full solutions, and a sheet for each group."""

from pathlib import Path

from sympy import Matrix, symbols

from scipoly import (
    explain,
    expm,
    ilaplace,
    is_stable,
    iztrans,
    jordan,
    pdiv,
    poly,
    roots,
    s,
    similar,
    stable_range,
    worksheet,
    z,
)

x = poly(0, "x")
k, t, n = symbols("k t n")
eigenvalues = explain(poly, [[2, 0, 1], [0, 3, 0], [-5, 0, 4]], "λ", solve=True)
exercises = [
    explain(poly, [1, 2 + 1j, 2 - 1j], "x"),
    explain(pdiv, x**4 - 3 * x + 2, x**2 + 2 * x - 1),
    explain(roots, 2 * x**4 - 3 * x**3 - 3 * x**2 + 2 * x),
    eigenvalues,
    explain((s**3 + 1) / (s * (s + 2) ** 2)),
    explain(is_stable, s**4 + s**3 + 2 * s**2 + 2 * s + 3),
    explain(stable_range, s * (s + 1) * (s + 2) + k, k),
    explain(ilaplace, 1 / (s * (s**2 + 2 * s + 5)), t),
    explain(iztrans, z / ((z - 1) * (z - 0.5)), n, decimals=True),
    explain(expm, [[0, 1], [-2, -3]], t),
]

for name, part in [("problems", "problems"), ("answers", "answers"), ("handout", "solutions")]:
    Path(f"{name}.tex").write_text(worksheet(exercises, part).latex(), encoding="utf-8")

# Each group gets another matrix with the same Jordan form, so all sheets are equally hard.
form = Matrix([[2, 1, 0], [0, 2, 0], [0, 0, -1]])
for seed, group in enumerate("ABC"):
    own = [explain(jordan, similar(form, seed))]
    for part in ("problems", "answers"):
        sheet = worksheet(own, part, title=f"Group {group}: {part}")
        Path(f"group_{group}_{part}.tex").write_text(sheet.latex(), encoding="utf-8")

print(eigenvalues)
print("\nWrote problems.tex, answers.tex, handout.tex, and a sheet and its key for each group")
