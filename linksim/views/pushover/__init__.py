"""Views of a pushover."""
