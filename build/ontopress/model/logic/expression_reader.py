# moved
# ruff: noqa
from ontopress.formats.owl.expression_reader import BOOLEANS as BOOLEANS
from ontopress.formats.owl.expression_reader import CONSTRUCTORS as CONSTRUCTORS
from ontopress.formats.owl.expression_reader import QUALIFIED_COUNTS as QUALIFIED_COUNTS
from ontopress.formats.owl.expression_reader import RESTRICTING as RESTRICTING
from ontopress.formats.owl.expression_reader import NotOwlError as NotOwlError
from ontopress.formats.owl.expression_reader import ExpressionReader as ExpressionReader
