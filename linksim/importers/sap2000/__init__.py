"""The text tables of SAP2000: .s2k and .$2k."""
