# moved
# ruff: noqa
from ontopress.checks.evidence.undeclared import _SIBLINGS as _SIBLINGS
from ontopress.checks.evidence.undeclared import _LIST_POSITION as _LIST_POSITION
from ontopress.checks.evidence.undeclared import _SHORTEST as _SHORTEST
from ontopress.checks.evidence.undeclared import _LONGEST as _LONGEST
from ontopress.checks.evidence.undeclared import _DIGITS as _DIGITS
from ontopress.checks.evidence.undeclared import _COMPARISONS as _COMPARISONS
from ontopress.checks.evidence.undeclared import _PLAINLY_ALIKE as _PLAINLY_ALIKE
from ontopress.checks.evidence.undeclared import _SOMEWHAT_ALIKE as _SOMEWHAT_ALIKE
from ontopress.checks.evidence.undeclared import _LONG_NAME as _LONG_NAME
from ontopress.checks.evidence.undeclared import _WORD as _WORD
from ontopress.checks.evidence.undeclared import _OPPOSITES as _OPPOSITES
from ontopress.checks.evidence.undeclared import is_standard as is_standard
from ontopress.checks.evidence.undeclared import is_unknown_standard as is_unknown_standard
from ontopress.checks.evidence.undeclared import standard_meant_by as standard_meant_by
from ontopress.checks.evidence.undeclared import Slips as Slips
from ontopress.checks.evidence.undeclared import _remainders as _remainders
from ontopress.checks.evidence.undeclared import Guesser as Guesser
