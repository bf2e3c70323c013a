"""A project's entries. An edit is tried, then saved in a transaction; a snapshot makes a survey of them."""
