"""Polynomials and fractions in one variable."""
