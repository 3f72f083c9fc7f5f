"""Views of an IDA and of a sweep."""
