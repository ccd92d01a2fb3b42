"""Linear systems: stability, and the inverse transforms."""
