"""The rules for links, and for the members that they protect."""
