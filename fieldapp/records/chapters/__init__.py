"""The chapters that documents are made of."""
