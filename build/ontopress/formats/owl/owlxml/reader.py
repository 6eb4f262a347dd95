# moved
# ruff: noqa
from ontopress.formats.owl.owl_xml import read_owlxml as read_owlxml
