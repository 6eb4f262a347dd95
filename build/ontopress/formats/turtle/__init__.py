"""Turtle and N-Triples: reading, writing, and the layout that `fmt` gives."""
