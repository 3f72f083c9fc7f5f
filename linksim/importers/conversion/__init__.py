"""From the description of a structure to a frame: its nodes, members, links, floors, loads and masses."""
