"""Repairs to the timber itself, with their quantities."""
