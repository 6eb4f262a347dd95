"""An editor for each syntax that is a text."""
