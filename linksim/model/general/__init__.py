"""From a general frame's tables to a Frame."""
