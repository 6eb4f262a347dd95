"""Credit for the imports and pins whose words the site shows, each under its own licence."""

from collections.abc import Iterable

from markupsafe import Markup, escape

from ontopress.model.ontology import Import
from ontopress.project.settings import UpstreamSettings
from ontopress.site.language_view import View, is_web_address, licence_name


def credit_lines(view: View) -> list[str]:
    """Plain text, for every page."""
    pins = [pin_credit(each.pin) for each in view.content.upstream.vocabularies]
    return [*pins, *map(_import_credit, view.ontology.imports)]


def credit_note(view: View, iris: Iterable[str]) -> Markup:
    """Names the pinned vocabularies whose words are shown for the IRIs."""
    pins = [pin for iri in iris if view.is_cached(iri) and (pin := view.content.upstream.pin_for(iri))]
    names = escape("; ".join(sorted(set(map(pin_credit, pins)))))
    return Markup(f'<p class="muted credit">{view.say("credit")} {names}.</p>\n' if pins else "")


def pin_credit(pin: UpstreamSettings) -> str:
    return f"{pin.name} {pin.version}".strip() + (f" ({pin.credit})" if pin.credit else "")


def pin_entry(pin: UpstreamSettings) -> Markup:
    return _entry(escape(f"{pin.name} {pin.version}".strip()), [escape(pin.credit)])


def import_entry(view: View, imported: Import) -> Markup:
    name = Markup("{} {}").format(
        f"{imported.title} {imported.version}".strip(), view.outward(imported.iri, imported.iri)
    )
    licence = imported.licence
    terms = view.outward(licence, licence_name(licence) or licence) if is_web_address(licence) else escape(licence)
    return _entry(name, [*map(escape, imported.creators), terms])


def _entry(name: Markup, credit: list[Markup]) -> Markup:
    said = ", ".join(filter(None, credit))
    return Markup(f'{name} <span class="muted">({said})</span>') if said else name


def _import_credit(imported: Import) -> str:
    licence = licence_name(imported.licence) or imported.licence
    return f"{imported.title or imported.iri} {imported.version}".strip() + (f" ({licence})" if licence else "")
