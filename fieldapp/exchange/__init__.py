"""Imports and exports spreadsheets, survey files and archives.

A file goes through `formats` (bytes to cells), `recognise` (what the cells mean) and `gathering` (rows to a
survey). `files` is the way in, `importing` stores the result, and `exporting` is the way out.
"""
