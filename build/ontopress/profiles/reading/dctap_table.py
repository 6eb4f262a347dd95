# moved
# ruff: noqa
from ontopress.profiles.dctap.reader import _COLUMNS as _COLUMNS
from ontopress.profiles.dctap.reader import _OF_THE_SHAPE as _OF_THE_SHAPE
from ontopress.profiles.dctap.reader import _NEVER_FURTHER as _NEVER_FURTHER
from ontopress.profiles.dctap.reader import _TRUTH as _TRUTH
from ontopress.profiles.dctap.reader import _SEVERITIES as _SEVERITIES
from ontopress.profiles.dctap.reader import _NODE_TYPES as _NODE_TYPES
from ontopress.profiles.dctap.reader import _CONSTRAINT_TYPES as _CONSTRAINT_TYPES
from ontopress.profiles.dctap.reader import _TERM as _TERM
from ontopress.profiles.dctap.reader import _Value as _Value
from ontopress.profiles.dctap.reader import read_dctap as read_dctap
from ontopress.profiles.dctap.reader import _rows as _rows
from ontopress.profiles.dctap.reader import _shape as _shape
from ontopress.profiles.dctap.reader import _with_starts as _with_starts
from ontopress.profiles.dctap.reader import _classes as _classes
from ontopress.profiles.dctap.reader import _element as _element
from ontopress.profiles.dctap.reader import _Row as _Row
