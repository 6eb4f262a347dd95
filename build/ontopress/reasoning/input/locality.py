# moved
# ruff: noqa
from ontopress.reasoning.locality import _NEVER_EMPTY as _NEVER_EMPTY
from ontopress.reasoning.locality import _LIMITING as _LIMITING
from ontopress.reasoning.locality import _ABOUT_INDIVIDUALS as _ABOUT_INDIVIDUALS
from ontopress.reasoning.locality import _INDIVIDUALS as _INDIVIDUALS
from ontopress.reasoning.locality import is_fact as is_fact
from ontopress.reasoning.locality import Modules as Modules
from ontopress.reasoning.locality import _terms_in as _terms_in
from ontopress.reasoning.locality import _guards as _guards
from ontopress.reasoning.locality import _triggers as _triggers
from ontopress.reasoning.locality import _adds as _adds
from ontopress.reasoning.locality import _is_idle as _is_idle
from ontopress.reasoning.locality import _is_empty as _is_empty
