"""`convert` of a profile: an element table to DCTAP, and a DCTAP table to SHACL."""

from dataclasses import dataclass, field
from pathlib import Path
from urllib.parse import quote

from ontopress.errors import OntopressError, Place, Problem
from ontopress.formats.graph import Graph
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.sheets.table import write_delimited
from ontopress.formats.writing import SYNTAXES, serialize
from ontopress.model.ontology import Ontology
from ontopress.profiles.constraints import Schema
from ontopress.profiles.dctap.reader import with_sub_classes
from ontopress.profiles.dctap.shacl_writer import targeted_shapes
from ontopress.profiles.dctap.writer import as_dctap
from ontopress.profiles.elements import Element, Profile
from ontopress.profiles.tables import FOLDER, chosen_profiles
from ontopress.project.merge import load
from ontopress.project.project import PROJECT_FILE, open_project
from ontopress.saving.files import replace_file
from ontopress.upstream.vocabularies import Upstream, cached_upstream

_DELIMITERS = {".csv": ",", ".tsv": "\t"}


@dataclass(frozen=True)
class ProfileConversion:
    """`losses` has the elements of which the result holds less, under the reason."""

    files: tuple[Path, ...]
    rows: int
    losses: dict[str, list[Element]] = field(default_factory=dict)
    remarks: tuple[Problem, ...] = ()

    @property
    def not_held(self) -> int:
        return len({element for elements in self.losses.values() for element in elements})


def convert_profile(source: Path, target: Path, folder: Path | None = None) -> ProfileConversion:
    """A table in a project's profiles/ has that project's prefixes and classes."""
    home = source.absolute().parent
    if folder is None and home.name == FOLDER and (home.parent / PROJECT_FILE).is_file():
        folder = home.parent
    project = None if folder is None else open_project(folder)
    ontology = load(project) if project else Ontology(Graph(), prefixes=Prefixes())
    (profile,) = chosen_profiles(project, ontology.prefixes, [source])
    endings = SYNTAXES if profile.shapes else _DELIMITERS
    if target.suffix.lower() not in endings:
        cause = "a DCTAP table converts to SHACL" if profile.shapes else "an element table converts to DCTAP"
        raise OntopressError(cause, Place.of(target), f"end the name with one of {', '.join(endings)}")
    if target.exists() and target.samefile(source):
        raise OntopressError("the result would replace its own source", Place.of(target), "give it another name")
    if profile.shapes:
        return _to_shacl(with_sub_classes(profile, Schema(ontology)), target)
    return _to_dctap(profile, ontology, cached_upstream(project, ontology.prefixes) if project else Upstream(), target)


def _to_shacl(profile: Profile, target: Path) -> ProfileConversion:
    namespace = f"urn:ontopress:shapes:{quote(profile.name)}#"
    prefixes = Prefixes(profile.prefixes, {"shape": namespace})
    replace_file(target, serialize(targeted_shapes(profile, namespace), prefixes, [target.name])[target.name])
    return ProfileConversion((target,), len(profile.elements), remarks=profile.loose_ends)


def _to_dctap(profile: Profile, ontology: Ontology, upstream: Upstream, target: Path) -> ProfileConversion:
    own, pinned = Schema(ontology), Schema(upstream.ontology)

    def below(iri: str) -> frozenset[str]:
        return (pinned if upstream.pin_for(iri) and not ontology.owns(iri) else own).own_below(iri)

    table = as_dctap(profile, Prefixes(profile.prefixes), below)
    if len(table.rows) == 1:
        raise OntopressError("no element of the table has a path, so DCTAP would have no row", Place.of(target))
    beside = target.with_stem(f"{target.stem}-prefixes")
    for path, rows in ((beside, table.prefixes), (target, table.rows)):
        replace_file(path, write_delimited(rows, _DELIMITERS[target.suffix.lower()]))
    remarks = [Problem("DCTAP judges every member of a class, also those that a record only links to")]
    if table.columns_left_out:
        remarks.append(Problem(f"DCTAP has no place for the columns {', '.join(table.columns_left_out)}"))
    if not len(ontology.graph) or upstream.missing:
        mend = "run `ontopress fetch`" if upstream.missing else "give --project"
        remarks.append(Problem("the targets lack the sub-classes of vocabularies that are not at hand", mend=mend))
    losses = {str(loss): elements for loss, elements in table.losses.items()}
    return ProfileConversion((target, beside), len(table.rows) - 1, losses, tuple(remarks))
