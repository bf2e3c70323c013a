"""Survey in, findings out."""
