"""Record file formats, one to a module. Each offers `recognises(document)` and `read(document)`.

`FORMATS` in `motions.reading.components` lists them.
"""
