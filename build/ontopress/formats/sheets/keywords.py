# moved
# ruff: noqa
from ontopress.formats.sheets.term_names import ID_HEADERS as ID_HEADERS
from ontopress.formats.sheets.term_names import PREFIX_TYPE as PREFIX_TYPE
from ontopress.formats.sheets.term_names import NAMESPACE_HEADER as NAMESPACE_HEADER
from ontopress.formats.sheets.term_names import PLAIN_HEADERS as PLAIN_HEADERS
from ontopress.formats.sheets.term_names import LIST_PREDICATES as LIST_PREDICATES
from ontopress.formats.sheets.term_names import LINK_PREDICATES as LINK_PREDICATES
from ontopress.formats.sheets.term_names import TEXT_PREDICATES as TEXT_PREDICATES
from ontopress.formats.sheets.term_names import TYPE_WORDS as TYPE_WORDS
from ontopress.formats.sheets.term_names import squeezed as squeezed
