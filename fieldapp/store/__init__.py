"""SQLModel tables, history and migrations."""
