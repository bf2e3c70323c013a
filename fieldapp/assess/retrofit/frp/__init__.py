"""What FRP adds to a member, whether it is detailed as the CECS draft asks, and how it is laid."""
