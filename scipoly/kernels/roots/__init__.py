"""Roots, exact or enclosed."""
