# moved
# ruff: noqa
from ontopress.formats.owl.axioms import Expr as Expr
from ontopress.formats.owl.axioms import Part as Part
from ontopress.formats.owl.axioms import Expression as Expression
from ontopress.formats.owl.axioms import Axiom as Axiom
from ontopress.formats.owl.axioms import Unread as Unread
from ontopress.formats.owl.axioms import nested as nested
from ontopress.formats.owl.axioms import iris_in as iris_in
from ontopress.formats.owl.axioms import alternatives as alternatives
from ontopress.formats.owl.axioms import conjuncts as conjuncts
