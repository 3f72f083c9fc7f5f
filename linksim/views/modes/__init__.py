"""Views of periods and modes."""
