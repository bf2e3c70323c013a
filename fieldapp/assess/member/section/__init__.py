"""The timber that defects leave, along the member and where it meets others."""
