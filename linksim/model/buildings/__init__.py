"""From a building's grid, floors and bays to a general frame."""
