"""Views of a sizing."""
