# moved
# ruff: noqa
from ontopress.reasoning.engines.hermit import start_java as start_java
