"""Work with records."""
