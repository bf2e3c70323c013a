"""A whole installation: backing it up, restoring it and transferring it to another database."""
