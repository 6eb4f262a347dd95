# moved
# ruff: noqa
from ontopress.pipeline import Progress as Progress
from ontopress.pipeline import Waiting as Waiting
from ontopress.pipeline import silent as silent
