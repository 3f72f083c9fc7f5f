"""Views of an import."""
