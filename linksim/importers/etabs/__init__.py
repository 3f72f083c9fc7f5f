"""The text statements of ETABS: .e2k and .$et."""
