"""The examples of Scilab's help page for poly, in that page's layout."""

from math import inf

from scipoly import disp, poly

x = poly(0, "x")

disp(1 - x + 2 * x**3, "p")
disp(poly([1, -1, 0, 2], "x", "coeff"), "ans")
disp(poly([2, 0, -3] + [0] * 8, "y", "coeff"), "ans")  # zeros at the high end are dropped

disp((1 - x) ** 2 * (2 + x), "p")
disp(poly([1, 1, -2], "x"), "ans")
disp(poly([inf, -1, 2, inf, -inf], "x"), "ans")  # and so are infinite roots

disp(poly([[1, 2], [3, -4]], "x"), "ans")
