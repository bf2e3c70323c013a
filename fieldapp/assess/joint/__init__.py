"""The checks of a mortise-tenon joint."""
