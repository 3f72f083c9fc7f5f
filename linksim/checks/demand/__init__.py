"""Loads, their combinations, and the forces that they cause."""
