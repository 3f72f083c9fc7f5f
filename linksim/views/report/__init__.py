"""The calculation report: the design checks and the assessment in one document, to be signed."""
