"""Numbers with error bounds: enclosures of roots, indexed roots, and values at sample points."""
