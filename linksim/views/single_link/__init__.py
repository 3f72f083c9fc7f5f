"""Views of a single link."""
