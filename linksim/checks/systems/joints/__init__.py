"""The joints of moment frames: their forces, the strong-column rule and the panel zones."""
