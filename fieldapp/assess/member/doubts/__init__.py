"""What an engineer is asked to confirm, because no check can settle it."""
