# moved
# ruff: noqa
from ontopress.checks.reasoning_rules import _REMOVE_ONE as _REMOVE_ONE
from ontopress.checks.reasoning_rules import _MORE_TIME as _MORE_TIME
from ontopress.checks.reasoning_rules import _UNEXPLAINED as _UNEXPLAINED
from ontopress.checks.reasoning_rules import _LONGEST_LIST as _LONGEST_LIST
from ontopress.checks.reasoning_rules import _NAMED_OF_A_LIST as _NAMED_OF_A_LIST
from ontopress.checks.reasoning_rules import _COUNTED as _COUNTED
from ontopress.checks.reasoning_rules import _OBSTACLES_LISTED as _OBSTACLES_LISTED
from ontopress.checks.reasoning_rules import axiom_details as axiom_details
from ontopress.checks.reasoning_rules import axiom_in_words as axiom_in_words
from ontopress.checks.reasoning_rules import contradictions as contradictions
from ontopress.checks.reasoning_rules import unsatisfiable_terms as unsatisfiable_terms
from ontopress.checks.reasoning_rules import unfinished as unfinished
from ontopress.checks.reasoning_rules import incomplete as incomplete
from ontopress.checks.reasoning_rules import left_out as left_out
from ontopress.checks.reasoning_rules import partly_used_keys as partly_used_keys
from ontopress.checks.reasoning_rules import _emptiness as _emptiness
from ontopress.checks.reasoning_rules import statement_in_words as statement_in_words
from ontopress.checks.reasoning_rules import _rule_at as _rule_at
from ontopress.checks.reasoning_rules import _node_in_words as _node_in_words
from ontopress.checks.reasoning_rules import term_of as term_of
