"""Teaching: a handout with one exercise of each kind, and a plot. Needs the extra "plot"."""

from pathlib import Path

from scipoly import explain, plot_roots, poly, s

x = poly(0, "x")
eigenvalues = explain([[2, 0, 1], [0, 3, 0], [-5, 0, 4]], "λ", solve=True)
exercises = [
    explain([1, 2 + 1j, 2 - 1j], "x"),
    explain([2, 0, -3, 1], "x", "coeff"),
    explain([[1, 2], [3, -4]], "x"),
    eigenvalues,
    explain(2 * x**4 - 3 * x**3 - 3 * x**2 + 2 * x),
    explain((s**3 + 1) / (s * (s + 2) ** 2)),
]
print(eigenvalues)

lines = [r"\documentclass{article}", r"\usepackage{amsmath}", r"\begin{document}"]
for number, worked in enumerate(exercises, 1):
    lines += [rf"\section*{{Exercise {number}}}", worked.latex()]
Path("handout.tex").write_text("\n".join([*lines, r"\end{document}", ""]), encoding="utf-8")

plot_roots(eigenvalues.result).figure.savefig("eigenvalues.png")
print("\nWrote handout.tex and eigenvalues.png")
