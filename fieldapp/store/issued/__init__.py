"""Records on their way to being issued, and the keys that seal them."""
