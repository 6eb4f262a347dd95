# moved
# ruff: noqa
from ontopress.formats.rdfxml.xml_parser import escape_text as escape_text
from ontopress.formats.rdfxml.xml_parser import escape_attribute as escape_attribute
from ontopress.formats.rdfxml.xml_parser import split_name as split_name
from ontopress.formats.rdfxml.xml_parser import XmlLiteral as XmlLiteral
