"""The folder releases/: what it holds, and how it is read and added to."""
