"""The linear frame: assembly, gravity, modes, and static and spectrum analysis."""
