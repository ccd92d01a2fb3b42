"""Teaching: a sheet of problems, an answer key and full solutions, all from one list."""

from pathlib import Path

from sympy import symbols

from scipoly import explain, ilaplace, is_stable, iztrans, pdiv, poly, roots, s, stable_range, z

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
    explain(iztrans, z / ((z - 1) * (z - 0.5)), n),
]


def write_document(name, title, passages):
    lines = [r"\documentclass{article}", r"\usepackage{amsmath}", r"\begin{document}"]
    lines.append(rf"\section*{{{title}}}")
    for number, passage in enumerate(passages, 1):
        lines += [rf"\subsection*{{Exercise {number}}}", passage.latex()]
    Path(name).write_text("\n".join([*lines, r"\end{document}", ""]), encoding="utf-8")


write_document("problems.tex", "Problems", [worked.problem for worked in exercises])
write_document("answers.tex", "Answers", [worked.answer for worked in exercises])
write_document("handout.tex", "Solutions", exercises)

print(eigenvalues)
print("\nWrote problems.tex, answers.tex and handout.tex")
