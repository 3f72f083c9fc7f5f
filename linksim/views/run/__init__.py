"""Views of a time history."""
