"""The project's notice, and credit for the imports and pins whose words the site shows, each under its own licence."""

from collections.abc import Iterable

from ontopress.formats.graph import Literal
from ontopress.model.ontology import Import
from ontopress.project.settings import UpstreamSettings
from ontopress.site.addresses import is_web_address
from ontopress.site.language_view import View, licence_name
from ontopress.site.page_model import (
    Content,
    Paragraph,
    Styled,
    joined,
)
from ontopress.site.text.prose import prose


def notice(view: View) -> Content:
    stated = view.content.project_today.settings.site.notice or {}
    texts = {view.ontology.languages[0]: stated} if isinstance(stated, str) else stated
    chosen = view.pick([Literal(text, language.lower()) for language, text in texts.items()])
    return prose(view, chosen) if chosen else ""


def credit_lines(view: View) -> list[str]:
    """For every page."""
    pins = [_pin_credit(each.pin) for each in view.content.upstream.vocabularies]
    return [*pins, *map(_import_credit, view.ontology.imports)]


def credit_note(view: View, iris: Iterable[str]) -> Content:
    """Names the pinned vocabularies whose words are shown for the IRIs."""
    pins = [pin for iri in iris if view.is_cached(iri) and (pin := view.content.upstream.pin_for(iri))]
    names = "; ".join(sorted(set(map(_pin_credit, pins))))
    return Paragraph(f"{view.words['credit']} {names}.", "muted credit") if pins else ""


def pin_entry(pin: UpstreamSettings) -> Content:
    return _entry(f"{pin.name} {pin.version}".strip(), [pin.credit])


def import_entry(view: View, imported: Import) -> Content:
    name = f"{imported.title} {imported.version}".strip(), " ", view.outward(imported.iri, imported.iri)
    licence = imported.licence
    terms = view.outward(licence, licence_name(licence) or licence) if is_web_address(licence) else licence
    return _entry(name, [*imported.creators, terms])


def _entry(name: Content, credit: list[Content]) -> Content:
    said = joined(", ", filter(None, credit))
    return (name, " ", Styled(("(", said, ")"), "muted")) if said else name


def _pin_credit(pin: UpstreamSettings) -> str:
    return f"{pin.name} {pin.version}".strip() + (f" ({pin.credit})" if pin.credit else "")


def _import_credit(imported: Import) -> str:
    licence = licence_name(imported.licence) or imported.licence
    return f"{imported.title or imported.iri} {imported.version}".strip() + (f" ({licence})" if licence else "")
