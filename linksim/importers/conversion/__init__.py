"""From the description of a structure to the tables of a general frame."""
