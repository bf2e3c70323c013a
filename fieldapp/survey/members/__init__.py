"""Members and joints, with all that is recorded on them."""
