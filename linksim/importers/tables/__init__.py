"""The tables of a model file, from the converted structure."""
