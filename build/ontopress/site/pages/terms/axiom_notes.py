"""What stands beside a term's own statements: the sources of its definition, and the rules that use it."""

from markupsafe import Markup, escape

from ontopress.formats.graph import Literal
from ontopress.formats.graph.names import DCT, OBO, OWL
from ontopress.model.habits import CROSS_REFERENCES
from ontopress.model.swrl import SwrlRule
from ontopress.site.language_view import View
from ontopress.site.statement_rows import value_of

_SOURCES = (*CROSS_REFERENCES, OBO.IAO_0000119, DCT.source)


def definition_sources(view: View, iri: str, definition: Literal) -> Markup:
    """OBO gives them as annotations on the definition's axiom."""
    graph = view.ontology.graph
    axioms = (
        each for each in graph.subjects(OWL.annotatedSource, iri) if (each, OWL.annotatedTarget, definition) in graph
    )
    sources = {value_of(view, value) for axiom in axioms for each in _SOURCES for value in graph.objects(axiom, each)}
    return Markup(f' <span class="muted">[{", ".join(sorted(sources))}]</span>' if sources else "")


def rule_in_words(view: View, rule: SwrlRule) -> str:
    words = rule.words(lambda iri: str(view.link(iri)), view.interface_language, lambda text: str(escape(text)))
    label = view.text(view.pick(rule.labels))
    return f"<b>{label}</b> {words}" if label else words
