# moved
# ruff: noqa
from ontopress.project.project_file import KeyPath as KeyPath
from ontopress.project.project_file import _PLAIN_TYPES as _PLAIN_TYPES
from ontopress.project.project_file import _TYPING_SLIPS as _TYPING_SLIPS
from ontopress.project.project_file import read_settings as read_settings
from ontopress.project.project_file import line_of as line_of
from ontopress.project.project_file import _faults as _faults
from ontopress.project.project_file import _suggestion as _suggestion
from ontopress.project.project_file import _dotted as _dotted
from ontopress.project.project_file import _plainly as _plainly
