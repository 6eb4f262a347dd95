"""An editor for each kind of source that is a table."""
