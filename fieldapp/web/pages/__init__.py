"""What a page shows, where that takes more than its view."""
