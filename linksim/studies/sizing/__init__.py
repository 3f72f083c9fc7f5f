"""The lightest sections that pass the design checks and an assessment: of the whole frame, or of its links alone."""
