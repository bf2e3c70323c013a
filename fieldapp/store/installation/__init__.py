"""Opening an installation: its database, schema, locks, settings and secrets."""
