"""What can be said only of members together: a building's own finding, and supports that fail."""
