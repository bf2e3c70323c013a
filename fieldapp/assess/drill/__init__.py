"""Resistance-drill traces: what the app suggests, and the decay that a confirmed trace shows."""
