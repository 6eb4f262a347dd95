# moved
# ruff: noqa
from ontopress.model.axiom_words import in_words as in_words
