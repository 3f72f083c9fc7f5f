"""What a model must be before any verdict on it can be a pass. The design check and the assessment share it."""
