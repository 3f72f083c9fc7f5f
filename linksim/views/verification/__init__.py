"""Views of a comparison with OpenSees."""
