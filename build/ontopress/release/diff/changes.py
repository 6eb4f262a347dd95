# moved
# ruff: noqa
from ontopress.release.diff.compare import _BRIEF as _BRIEF
from ontopress.release.diff.compare import Change as Change
from ontopress.release.diff.compare import Reason as Reason
from ontopress.release.diff.compare import Diff as Diff
