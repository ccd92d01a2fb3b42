"""Text and files to plain SymPy values."""
