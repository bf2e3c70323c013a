"""GBJ 5-88, Code for design of timber structures."""
