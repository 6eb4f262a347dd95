# moved
# ruff: noqa
from ontopress.reasoning.usable_axioms import OWL_DATATYPES as OWL_DATATYPES
from ontopress.reasoning.usable_axioms import _ALWAYS_TRUE as _ALWAYS_TRUE
from ontopress.reasoning.usable_axioms import UsableAxioms as UsableAxioms
from ontopress.reasoning.usable_axioms import view_of as view_of
from ontopress.reasoning.usable_axioms import _usable_datatypes as _usable_datatypes
from ontopress.reasoning.usable_axioms import _datatypes as _datatypes
