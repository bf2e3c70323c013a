"""Resistance drills: the instruments' files, and a trace as it is recorded on a member."""
