"""The three classes and their operators."""
