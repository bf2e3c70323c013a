"""The building around the members: its grid, and what its roofs and floors are made of."""
