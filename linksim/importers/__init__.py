"""Models of other programs: a reader for each format gives a description, and one conversion makes the model."""
