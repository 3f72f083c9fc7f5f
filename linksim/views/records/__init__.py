"""Views of records, spectra and suites."""
