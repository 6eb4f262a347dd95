"""Functional syntax with one axiom a line."""

from collections.abc import Mapping

from ontopress.formats.graph import Blank, Literal
from ontopress.formats.graph.prefixes import Prefixes
from ontopress.formats.long_texts import Remembered
from ontopress.formats.owl.constructs import Construct, OwlOntology, Part


def write_functional(ontology: OwlOntology, prefixes: Prefixes, declared: Mapping[str, str]) -> str:
    names = Remembered(lambda iri: ":".join(parts) if (parts := prefixes.split(iri)) and parts[1] else f"<{iri}>")

    def written(part: Part) -> str:
        if isinstance(part, str):
            return names[part]
        if isinstance(part, Construct):
            inner = " ".join(map(written, (*part.annotations, *part.parts)))
            if part.name == "FacetRestriction":
                return inner
            return f"{'' if part.name in ('ObjectKeys', 'DataKeys') else part.name}({inner})"
        if isinstance(part, Literal):
            text = part.text.replace("\\", "\\\\").replace('"', '\\"')
            return f'"{text}"' + (
                f"@{part.language}" if part.language else part.datatype and f"^^{names[part.datatype]}"
            )
        return f"_:{part.label}" if isinstance(part, Blank) else str(part)

    lines = [f"Prefix({prefix}:=<{namespace}>)" for prefix, namespace in declared.items()]
    lines += ["", "Ontology(" + "\n".join(f"<{iri}>" for iri in (ontology.iri, ontology.version_iri) if iri)]
    lines += [f"Import(<{each.parts[0]}>)" for each in ontology.imports]
    lines += [*map(written, ontology.annotations), "", *map(written, ontology.axioms), ")"]
    return "\n".join(lines) + "\n"
