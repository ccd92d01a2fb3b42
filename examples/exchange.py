"""Exchange: a matrix from Scilab goes out to other systems, and their answers come back."""

from scipoly import export, parse, poly

p = poly("[1/3 0.1; %i -2]", "x")
for system in ("scilab", "octave", "maxima", "pari", "mathematica", "latex"):
    print(f"{system:12}{export(p, system)}")

from_maxima = parse("x^2+(5*x)/3-%i/10-2/3")
from_pari = parse("x^2 + 5/3*x + (-2/3 - 1/10*I)")
print("Both answers equal it:", from_maxima == from_pari == p)
