"""One package per document, one module per topic, with tables beside their clauses."""
