"""Accounts, projects, and who may do what."""
