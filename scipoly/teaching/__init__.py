"""Worked steps and plots."""
