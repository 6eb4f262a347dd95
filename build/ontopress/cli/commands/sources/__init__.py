"""Edit the sources."""
