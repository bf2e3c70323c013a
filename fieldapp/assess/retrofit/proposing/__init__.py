"""The search behind `retrofit.proposal`: which schemes are tried, where, and what if none works."""
