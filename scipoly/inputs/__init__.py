"""Python values to exact numbers, shapes and names."""
