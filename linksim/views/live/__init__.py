"""What the live page is told: frames, runs and verdicts as plain data."""
