"""Builds the data of a survey from the rows of recognised tables."""
