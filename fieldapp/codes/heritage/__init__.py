"""Figures recalled from standards whose text we do not have. All of them are provisional."""
