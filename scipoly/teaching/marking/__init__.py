"""Marking: reading an answer, and proving it right or wrong."""
