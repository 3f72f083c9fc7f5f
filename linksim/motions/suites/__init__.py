"""Choosing, scaling and matching a suite of records."""
