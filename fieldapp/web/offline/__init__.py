"""What the server keeps for a tablet that works without it."""
