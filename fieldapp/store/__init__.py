"""Everything that is kept, on SQLite or PostgreSQL. Each subpackage says what it holds."""
