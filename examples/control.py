"""From a state matrix with a symbolic gain to the closed loop's exact step response."""

from sympy import Matrix, Symbol, eye, inverse_laplace_transform

from scipoly import disp, poly, roots, s, stable_range

k, t = Symbol("k"), Symbol("t", positive=True)

# A motor whose position is fed back with the gain k.
A = Matrix([[0, 1], [-k, -2]])
B, C = Matrix([0, k]), Matrix([[1, 0]])
disp(poly(A, "s"), "characteristic")

loop = (C * (s * eye(2) - A).inv() * B)[0, 0]
disp(loop, "closed_loop")
print("stable for k in", stable_range(loop, k))

tuned = loop(k=5)
print("poles for k = 5:", roots(tuned.den))
print("step response:", inverse_laplace_transform(tuned / s, s, t))
