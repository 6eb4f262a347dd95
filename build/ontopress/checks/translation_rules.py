"""The Translations rules, which compare the labels and definitions with those of the last release."""

from collections.abc import Iterator

from ontopress.formats.graph import Literal
from ontopress.model.findings import Detail, Finding, Severity
from ontopress.model.ontology import Ontology
from ontopress.model.rules import Family, Judged
from ontopress.model.translations import StaleTranslation, predicates_of, stale_translations
from ontopress.phrases import quoted
from ontopress.project.project import Project
from ontopress.releases.archive.manifest import UnreadableError
from ontopress.releases.archive.releases import releases_in_line

FAMILY = Family("Translations", 3, Judged.PROJECT)


def stale_since_release(project: Project, ontology: Ontology) -> tuple[str, list[StaleTranslation]]:
    """The last release's version, and the translations that have gone stale since."""
    releases = releases_in_line(project)
    # With one language there is no translation, and a large release need not be read.
    if not releases or len({value.language for _, _, value in ontology.graph.places if isinstance(value, Literal)}) < 2:
        return "", []
    return releases[-1].version, list(stale_translations(ontology, releases[-1].ontology))


@FAMILY.rule("stale-translation", Severity.WARNING)
def stale_translation(project: Project, ontology: Ontology) -> Iterator[Finding]:
    """A label or a definition in the project's first language has changed since the last release, and its translation
    has not. `ontopress localize` writes a sheet of these for a translator. If the translation still fits, waive the
    finding; it ends with the next release."""
    try:
        version, stale = stale_since_release(project, ontology)
    except UnreadableError:
        # archive-altered reports it.
        return
    for wording, translation, was, original in stale:
        iri, field, language = wording.term.iri, wording.field, translation.language
        place, original_place = (
            ontology.graph.place(wording.statement(each, predicates_of(ontology, field)))
            for each in (translation, original)
        )
        yield Finding(
            iri,
            f"the {field} of {ontology.curie(iri)} has changed since {version}, but the one in {language} has not",
            f"bring it up to date; `ontopress localize {language} --out FILE` lists all such texts for a translator",
            place or wording.term.place,
            details=(Detail(f"was {quoted(was.text)}"), Detail(f"is now {quoted(original.text)}", original_place)),
            aspect=f"{field} {language}",
        )
