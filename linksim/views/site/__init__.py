"""Views of a site's hazard."""
