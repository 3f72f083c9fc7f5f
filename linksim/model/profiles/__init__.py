"""Rolled and welded profiles: their tables, names and properties."""
