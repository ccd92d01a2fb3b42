"""Teaching: a worked solution as text and as LaTeX, and a plot. Needs the extra "plot"."""

from pathlib import Path

from scipoly import explain, plot_roots

worked = explain([[2, 0, 1], [0, 3, 0], [-5, 0, 4]], "x")
print(worked)

Path("solution.tex").write_text(worked.latex(), encoding="utf-8")
plot_roots(worked.result).figure.savefig("eigenvalues.png")
print("\nWrote solution.tex and eigenvalues.png")
