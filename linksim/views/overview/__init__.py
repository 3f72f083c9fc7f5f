"""Views of a model."""
