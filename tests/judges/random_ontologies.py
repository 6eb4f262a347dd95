"""Small random ontologies, and their text in OWL's functional syntax. The same seed gives the same one."""

import random

from judges.data_values import SPACES

NAMESPACE = "https://example.org/random#"
CLASSES = ("C0", "C1", "C2", "C3", "C4")
PROPERTIES = ("p0", "p1", "p2")
DATA_PROPERTIES = ("d0", "d1")
INDIVIDUALS = ("a0", "a1", "a2")
THING, NOTHING, TOP, BOTTOM = "owl:Thing", "owl:Nothing", "owl:topObjectProperty", "owl:bottomObjectProperty"
DECLARED = {
    "Class": CLASSES,
    "ObjectProperty": PROPERTIES,
    "DataProperty": DATA_PROPERTIES,
    "NamedIndividual": INDIVIDUALS,
}
PREFIXES = {
    "": NAMESPACE,
    "owl": "http://www.w3.org/2002/07/owl#",
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "rdfs": "http://www.w3.org/2000/01/rdf-schema#",
    "xsd": "http://www.w3.org/2001/XMLSchema#",
}

# What the arguments of each constructor are: Class expression, Named class, Property expression, Simple property,
# Individual, Data property, data Range, Literal and count (#).
_CLASSES = {
    **dict.fromkeys(("ObjectIntersectionOf", "ObjectUnionOf"), "CC"),
    **dict.fromkeys(("ObjectSomeValuesFrom", "ObjectAllValuesFrom"), "PC"),
    **{f"Object{bound}Cardinality": "#SC" for bound in ("Min", "Max", "Exact")},
    "ObjectComplementOf": "C",
    "ObjectHasSelf": "S",
    "ObjectOneOf": "II",
    "ObjectHasValue": "PI",
}
_DATA_CLASSES = {
    "DataSomeValuesFrom": "DR",
    "DataAllValuesFrom": "DR",
    "DataHasValue": "DL",
    "DataMinCardinality": "#DR",
    "DataMaxCardinality": "#DR",
}
_EL_AXIOMS = {
    "SubClassOf": "CC",
    "EquivalentClasses": "NC",
    "DisjointClasses": "NC",
    "ClassAssertion": "CI",
    "ObjectPropertyDomain": "PC",
    "ObjectPropertyRange": "PC",
    "ObjectPropertyAssertion": "PII",
    "SubObjectPropertyOf": "PP",
    "ObjectPropertyChain": "PPP",
    "SameIndividual": "II",
    "TransitiveObjectProperty": "P",
    "ReflexiveObjectProperty": "P",
    "DifferentIndividuals": "II",
}
_DL_AXIOMS = {
    **{f"{name}ObjectProperty": "S" for name in ("Functional", "InverseFunctional", "Irreflexive", "Asymmetric")},
    "SymmetricObjectProperty": "P",
    "InverseObjectProperties": "PP",
    "EquivalentObjectProperties": "PP",
    "DisjointObjectProperties": "SS",
    "NegativeObjectPropertyAssertion": "PII",
    "DisjointUnion": "NCC",
}
_DATA_AXIOMS = {
    "DataPropertyAssertion": "DIL",
    "NegativeDataPropertyAssertion": "DIL",
    "DataPropertyRange": "DR",
    "DataPropertyDomain": "DN",
    "FunctionalDataProperty": "D",
    "SubDataPropertyOf": "DD",
    "DisjointDataProperties": "DD",
}
_SHAPES = _CLASSES | _DATA_CLASSES | _EL_AXIOMS | _DL_AXIOMS | _DATA_AXIOMS
# Their arguments are sets, in which a repeat would mean nothing.
_OF_SETS = ("Disjoint", "Different", "Same", "Equivalent", "ObjectIntersection", "ObjectUnion", "ObjectOneOf")
FLAVOURS = ("el", "el", "dl", "dl", "nominals", "roles", "data", "data")


class Generator:
    """Each ontology draws on only some constructors, since a reasoner takes a shortcut where others are absent."""

    def __init__(self, seed):
        self.draw = draw = random.Random(seed)
        self.flavour = FLAVOURS[seed % len(FLAVOURS)]
        self.forms = ["ObjectIntersectionOf", "ObjectSomeValuesFrom"]
        self.kinds = ["SubClassOf"] * 3 + ["EquivalentClasses", "ClassAssertion", *draw.sample(list(_EL_AXIOMS), 5)]
        self.built_in, self.inverses = draw.choice(([], [], [BOTTOM])), 0
        if self.flavour == "data":
            self.spaces = draw.choices(list(SPACES), k=draw.choice((1, 1, 2)))
            self.forms = draw.sample(list(_DATA_CLASSES), 2)
            self.kinds = ["SubClassOf", "EquivalentClasses", "ClassAssertion", "DataPropertyRange"]
            self.kinds += ["DataPropertyAssertion"] * 2 + draw.sample(list(_DATA_AXIOMS), 2)
        elif self.flavour != "el":
            self.forms += draw.sample(list(_CLASSES), draw.randint(1, 4))
            self.kinds += draw.sample(list(_DL_AXIOMS), draw.randint(0, 3))
            self.built_in, self.inverses = draw.choice(([], [], [TOP], [TOP, BOTTOM])), draw.choice((0, 0.2))
        if self.flavour == "nominals":
            self.forms += ["ObjectOneOf"] * 4 + ["ObjectHasValue"]
            self.kinds += ["ClassAssertion"] * 4
        if self.flavour == "roles":
            self.kinds += ["ObjectPropertyChain", "ObjectPropertyAssertion", "ObjectPropertyDomain"] * 2

    def ontology(self):
        count = self.draw.randint(2, 6) if self.flavour == "data" else self.draw.randint(4, 11)
        return list(dict.fromkeys(self.built(self.draw.choice(self.kinds), 2) for _ in range(count)))

    def question(self):
        """An axiom of any kind, and not only of the ontology's kinds."""
        return self.built(self.draw.choice([*self.kinds, *(_DATA_AXIOMS if self.flavour == "data" else _DL_AXIOMS)]), 1)

    def built(self, op, depth):
        while True:
            args = [self.part(sort, depth) for sort in _SHAPES[op]]
            if not op.startswith(_OF_SETS) or len(set(args)) == len(args):
                break
        if op == "ObjectPropertyChain":
            # A later result keeps most chains from depending on themselves.
            *links, result = sorted(args, key=lambda each: each == BOTTOM or each == PROPERTIES[-1])
            return "SubObjectPropertyOf", (op, *links), result
        if op == "ObjectOneOf" and self.draw.random() < 0.3:
            return op, args[0]
        if op == "DisjointUnion" and args[0] not in CLASSES:
            return self.built(op, depth)
        return op, *args

    def part(self, sort, depth):
        draw = self.draw
        if sort == "C" and depth and draw.random() < 0.45:
            return self.built(draw.choice(self.forms), depth - 1)
        if sort in "CN":
            return draw.choices((*CLASSES, THING, NOTHING), (10, 10, 10, 10, 10, 6, 1))[0]
        if sort == "P" and self.built_in and draw.random() < 0.15:
            return draw.choice(self.built_in)
        if sort in "PS":
            name = draw.choice(PROPERTIES if sort == "P" else PROPERTIES[:2])
            return ("ObjectInverseOf", name) if draw.random() < self.inverses else name
        if sort == "R":
            return self.data_range(1)
        if sort == "L":
            return self.literal(SPACES[draw.choice(self.spaces)])
        return draw.choice({"I": INDIVIDUALS, "D": (*DATA_PROPERTIES, "d0"), "#": (0, 1, 1, 2)}[sort])

    def literal(self, values):
        return "Literal", *self.draw.choice(self.draw.choice([each for each in values if each.spellings]).spellings)

    def data_range(self, depth):
        draw = self.draw
        values = SPACES[draw.choice(self.spaces)]
        name = draw.choice(sorted({name for each in values for name in each.datatypes}))
        form = draw.choice(("name",) * 5 + ("facet",) * 3 + ("list", "not", "and", "or")) if depth else "name"
        if form == "facet" and values[0].length is not None:
            facet = draw.choice(("length", "minLength", "maxLength"))
            return (
                "DatatypeRestriction",
                name,
                ("Facet", f"xsd:{facet}", ("Literal", draw.choice("012"), "xsd:integer")),
            )
        if form == "facet" and values[0].rank is not None:
            bounds = [each for each in values if each.space != "number" or abs(each.rank) < 3]
            bounds = [each for each in bounds if name in each.datatypes and each.spellings and each.identity != "nan"]
            facet = draw.choice(("minInclusive", "minExclusive", "maxInclusive", "maxExclusive"))
            return "DatatypeRestriction", name, ("Facet", f"xsd:{facet}", self.literal(bounds))
        if form == "list":
            return "DataOneOf", *dict.fromkeys(self.literal(values) for _ in range(2))
        if form == "not":
            return "DataComplementOf", self.data_range(depth)
        if form in ("and", "or") and (other := self.data_range(0)) != name:
            return "DataIntersectionOf" if form == "and" else "DataUnionOf", name, other
        return name if draw.random() < 0.95 else "rdfs:Literal"


def parts(part):
    """The part and all that is inside it."""
    yield part
    if isinstance(part, tuple) and part[0] != "Literal":
        for each in part[1:]:
            yield from parts(each)


def in_functional_syntax(axioms):
    lines = [f"Prefix({name}:=<{iri}>)" for name, iri in PREFIXES.items()]
    lines.append(f"Ontology(<{NAMESPACE[:-1]}>")
    lines += (f"Declaration({kind}(:{name}))" for kind, names in DECLARED.items() for name in names)
    return "\n".join([*lines, *map(written, axioms), ")\n"])


def written(part):
    if not isinstance(part, tuple):
        return str(part) if isinstance(part, int) or ":" in part else f":{part}"
    op, *args = part
    if op == "Literal":
        return f'"{args[0]}"' + (args[1] if args[1].startswith("@") else f"^^{args[1]}")
    inside = " ".join(map(written, args))
    return inside if op == "Facet" else f"{op}({inside})"
