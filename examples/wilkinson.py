"""Exact scripting: the polynomial with the roots 1 to 25, which doubles cannot hold."""

from scipoly import coeff, poly, roots

p = poly(range(1, 26), "x")
for power, c in enumerate(coeff(p)):
    error = int(float(c)) - c
    print(
        f"{power:2}  {c!s:>28}  {f'the nearest double is off by {error}' if error else ''}".rstrip()
    )

print("The roots come back:", roots(p))

nudged = p - poly(0, "x") ** 24 / 10**12
print("A nudge of 1e-12 moves one of them to", roots(nudged, digits=20)[-1])
