"""A file's format is told first, and each format has its own reader."""
