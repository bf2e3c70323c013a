"""Speed and size, each measured against a yardstick in the same run: python -m benchmarks [NAME ...]."""
