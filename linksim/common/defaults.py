"""Defaults that the functions and their flags share. Nothing is imported here, so that the help stays quick."""


class DefaultRecord(str):
    """A record that nobody asked for, and which therefore gives way to the user's own."""


MODEL = "ebf8"
OUT = "linksim-results"
RECORD = DefaultRecord("RSN1158")  # Kocaeli
RECORDS = (RECORD, DefaultRecord("RSN1111"))  # and Kobe
