"""One file for each framing system. `known.py` lists them."""
