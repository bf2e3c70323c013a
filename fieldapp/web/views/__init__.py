"""One blueprint per job. A module here is registered if it has a `blueprint`."""
