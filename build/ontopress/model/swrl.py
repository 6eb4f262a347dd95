# moved
# ruff: noqa
from ontopress.model.axiom_words import _RULE_WORDS as _RULE_WORDS
from ontopress.model.axiom_words import SwrlRule as SwrlRule
