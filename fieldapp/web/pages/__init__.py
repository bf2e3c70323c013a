"""Gathers what a page shows, where that is too much work to stand in its view."""
