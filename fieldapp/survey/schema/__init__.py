"""What every part of the schema is made of: base models, field descriptions, parsing and problems."""
