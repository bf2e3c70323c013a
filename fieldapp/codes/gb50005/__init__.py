"""GB 50005-2003, Code for design of timber structures, up to 5.2.7."""
