"""The site records of strengthening work: batches, logs, inspections and tests."""
