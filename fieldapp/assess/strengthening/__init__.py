"""What FRP adds to a member, and whether it is detailed as the CECS draft asks."""
