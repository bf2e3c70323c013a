"""What every request needs: access, context, language, headers, errors and long work."""
