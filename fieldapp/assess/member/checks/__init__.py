"""A member's strength, stability and deflection, each found at the station that governs."""
