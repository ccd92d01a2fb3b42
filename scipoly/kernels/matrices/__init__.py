"""Characteristic polynomials, determinants, inverses and products."""
