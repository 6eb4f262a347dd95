# moved
# ruff: noqa
from ontopress.model.subsumption import ANYTHING as ANYTHING
from ontopress.model.subsumption import Subsumption as Subsumption
