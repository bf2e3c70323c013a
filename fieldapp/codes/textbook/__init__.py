"""Chapter 6 of the 1950s textbook 木結構設計: floors by allowable stress, and roof weights."""
