"""One finding for each record of strengthening work. `acceptance` draws them together."""
