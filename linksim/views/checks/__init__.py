"""Views of the design checks."""
