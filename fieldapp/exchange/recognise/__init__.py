"""Recognising what a sheet says: its headers, units, words and cells."""
