"""Survey files, spreadsheets and archives, in and out."""
