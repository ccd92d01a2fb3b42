"""Text to and from plain SymPy values."""
