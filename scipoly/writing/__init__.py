"""Plain SymPy values to text."""
