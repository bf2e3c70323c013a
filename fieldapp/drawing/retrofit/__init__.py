"""Construction drawings of strengthening and repairs, to scale."""
