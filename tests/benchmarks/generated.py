"""Inputs of a chosen size: copies of bffi's terms under new names, plain classes, and templates."""

from ontopress.formats.graph import Blank, Graph, Literal
from ontopress.formats.graph.names import OWL, RDFS, SKOS
from ontopress.formats.writing import serialize

_NAMESPACE = "https://example.org/generated/"
# Ten terms that are each equivalent to one outside term would all be one term.
_LOOSENED = dict.fromkeys((OWL.equivalentClass, OWL.equivalentProperty), SKOS.exactMatch)


def write_ontology(path, bffi, times, edited=False):
    """`edited` rewords every tenth label and drops every tenth domain, for a diff to find."""
    main = bffi.namespaces[0]
    triples = [(_NAMESPACE, predicate, value) for _, predicate, value in bffi.graph.statements(bffi.iri)]
    for copy in range(times):

        def renamed(node, copy=copy):
            if isinstance(node, Blank):
                return Blank(f"{node.label}-{copy}")
            return (
                f"{_NAMESPACE}{node.removeprefix(main)}{copy}"
                if isinstance(node, str) and node.startswith(main)
                else node
            )

        for number, (subject, predicate, value) in enumerate(bffi.graph):
            is_edited = edited and number % 10 == 0
            if subject == bffi.iri or (is_edited and predicate == RDFS.domain and isinstance(value, str)):
                continue
            if predicate == RDFS.label:
                value = Literal(f"{value.text} {copy}{'!' * is_edited}", value.language)
            triples.append((renamed(subject), _LOOSENED.get(predicate, predicate), renamed(value)))
    path.write_bytes(serialize(Graph(triples), bffi.prefixes, [path.name])[path.name])
    return path


_HEAD = f"""@prefix ex: <{_NAMESPACE}> . @prefix up: <https://up.example/> .
@prefix owl: <{OWL.iri}> . @prefix rdfs: <{RDFS.iri}> . @prefix skos: <{SKOS.iri}> .
"""
_SETTINGS = f'[ontology]\nnamespaces = ["{_NAMESPACE}"]\n[prefixes]\nex = "{_NAMESPACE}"\nup = "https://up.example/"\n'


def classes(count):
    """A tree with five children to a class, in which every third is part of another."""
    said = [f"<{_NAMESPACE}> a owl:Ontology", "ex:partOf a owl:ObjectProperty, owl:TransitiveProperty"]
    for number in range(count):
        said.append(f'ex:C{number} a owl:Class ; rdfs:label "class {number}"@en ; skos:definition "No. {number}."@en')
        if number:
            said.append(f"ex:C{number} rdfs:subClassOf ex:C{(number - 1) // 5}")
        if number % 3 == 2:
            part = f"[ a owl:Restriction ; owl:onProperty ex:partOf ; owl:someValuesFrom ex:C{number // 7} ]"
            said.append(f"ex:C{number} rdfs:subClassOf {part}")
    return _HEAD + "".join(f"{each} .\n" for each in said)


def template(count):
    rows = ["Id\tName\tType\tParent\tWhole", "ID\tLABEL\tTYPE\tSC %\tSC 'part of' some %"]
    rows += ["GEN:9999999\tpart of\tobject property\t\t", "GEN:0000000\tclass 0\tclass\t\t"]
    rows += [f"GEN:{n:07}\tclass {n}\tclass\tclass {(n - 1) // 5}\tclass {n // 7}" for n in range(1, count)]
    return "\n".join(rows) + "\n"


def _write_project(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(text.encode())
    return folder


def write_project_with_rules(folder, size, count):
    rule = """# message: {{?term}} is under class {0} and has no label
SELECT ?term WHERE {{ ?term rdfs:subClassOf+ ex:C{0} FILTER NOT EXISTS {{ ?term rdfs:label ?label }} }}"""
    files = {f"rules/unlabelled-{number}.rq": rule.format(number) for number in range(count)}
    settings = _SETTINGS + ('[checks]\nsparql = ["rules/*.rq"]\n' if count else "")
    return _write_project(folder, files | {"modules/o.ttl": classes(size), "ontopress.toml": settings})
