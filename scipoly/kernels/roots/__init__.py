"""The roots of a polynomial, exact or rounded, and the polynomial with given roots."""
