"""The live page: a server on this computer, and workers that call linksim's functions for it."""
