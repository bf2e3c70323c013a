"""File formats: bytes to sheets or data, and back. They know nothing of what the cells mean."""
