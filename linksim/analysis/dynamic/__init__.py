"""Nonlinear time histories."""
