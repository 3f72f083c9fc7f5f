"""Views of a fitted law."""
