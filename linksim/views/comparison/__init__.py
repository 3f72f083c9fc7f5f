"""Views of the link models side by side."""
