"""What the commands do: load > check > reason > stamp > write > document."""
