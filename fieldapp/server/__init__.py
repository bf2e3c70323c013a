"""The production server: granian, its certificates and its first administrator."""
