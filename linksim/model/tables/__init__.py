"""The tables of a model file, as the user writes them."""
