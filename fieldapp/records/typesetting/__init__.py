"""Putting lines, tables and pictures on pages. It knows nothing of timber."""
