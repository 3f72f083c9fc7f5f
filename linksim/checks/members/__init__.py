"""Members' strengths, against their demands."""
