"""The headline results that lists show, and keeping them in step with the entries."""
