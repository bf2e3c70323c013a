"""Sections, beam statics and strain compatibility, in N, mm and MPa. Knows no standard."""
