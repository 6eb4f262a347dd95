# moved
# ruff: noqa
from ontopress.formats.owl.axiom_reader import read_axioms as read_axioms
from ontopress.formats.owl.axiom_reader import class_statements as class_statements
