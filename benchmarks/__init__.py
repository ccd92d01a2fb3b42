"""scipoly beside its peers: ``python -m benchmarks``."""
