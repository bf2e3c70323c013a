"""The checks where a member is supported, or supports another."""
