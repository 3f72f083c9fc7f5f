"""Concentric braces: their mechanisms, and what those do to beams and columns."""
