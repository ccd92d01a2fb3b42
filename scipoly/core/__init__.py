"""What all layers share: exact numbers, ratios, names, sizes, limits and errors."""
