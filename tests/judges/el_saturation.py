"""All that follows from an ontology in EL, by the completion rules of Baader, Brandt and Lutz (2005, 2008).

Each context stands for a typical member of a class, an individual, or the value that a restriction asks for.
"""

import itertools

from judges.random_ontologies import BOTTOM, CLASSES, INDIVIDUALS, NOTHING, THING, TOP, parts

_AND, _SOME = "ObjectIntersectionOf", "ObjectSomeValuesFrom"
_WITHIN_EL = {
    *(_AND, _SOME, "SubClassOf", "EquivalentClasses", "DisjointClasses", "ObjectPropertyDomain", "ObjectPropertyRange"),
    *("SubObjectPropertyOf", "ObjectPropertyChain", "TransitiveObjectProperty", "ReflexiveObjectProperty"),
    *("ClassAssertion", "ObjectPropertyAssertion", "SameIndividual", "DifferentIndividuals"),
}


class Saturation:
    def __init__(self, axioms):
        self.inclusions = [((_SOME, BOTTOM, THING), NOTHING)]
        self.chains, self.ranges, self.reflexive, self.same = [], [], [], []
        self.classes = {name: {name, THING} for name in (THING, *CLASSES, *INDIVIDUALS)}
        self.links = set()
        everything = [each for axiom in axioms for each in parts(axiom)]
        self.applies = TOP not in everything and all(
            each[0] in _WITHIN_EL for each in everything if type(each) is tuple
        )
        if self.applies:
            for axiom in axioms:
                self._take(*axiom)
            self.applies = all(self._ranges(result) <= self._ranges(links[-1]) for links, result in self.chains)
        self.tested = {each for below, _ in self.inclusions for each in parts(below) if isinstance(each, tuple)}
        while self.applies and self._grows():
            pass

    def _take(self, op, one, other=None, third=None):
        if op in ("SubClassOf", "EquivalentClasses"):
            self.inclusions += [(one, other)] if op == "SubClassOf" else [(one, other), (other, one)]
        elif op in ("DisjointClasses", "DifferentIndividuals"):
            self.inclusions.append(((_AND, one, other), NOTHING))
        elif op == "ObjectPropertyDomain":
            self.inclusions.append(((_SOME, one, THING), other))
        elif op == "ObjectPropertyRange":
            self.ranges.append((one, other))
        elif op == "SubObjectPropertyOf":
            self.chains.append((one[1:] if isinstance(one, tuple) else (one,), other))
        elif op == "TransitiveObjectProperty":
            self.chains.append(((one, one), one))
        elif op == "ReflexiveObjectProperty":
            self.reflexive.append(one)
        elif op == "ClassAssertion":
            self.classes[other].add(one)
        elif op == "ObjectPropertyAssertion":
            self.links.add((other, one, third))
        else:
            self.same += [(one, other), (other, one)]

    def _ranges(self, property_):
        above = {property_}
        for _ in self.chains:
            above |= {result for links, result in self.chains if len(links) == 1 and links[0] in above}
        return {class_ for each, class_ in self.ranges if each in above}

    def _grows(self):
        """Applies every rule once."""
        classes, links = self.classes, self.links
        before = len(links), sum(map(len, classes.values()))
        for context, known in list(classes.items()):
            known |= {above for below, above in self.inclusions if below in known}
            known |= {each for each in self.tested if each[0] == _AND and known.issuperset(each[1:])}
            links |= {(context, property_, context) for property_ in self.reflexive}
            for each in [each for each in known if isinstance(each, tuple)]:
                if each[0] == _AND:
                    known.update(each[1:])
                else:
                    classes.setdefault(each, {each[2], THING})
                    links.add((context, each[1], each))
        for one, other in self.same:
            classes[one] |= classes[other]
            links |= {(one, property_, value) for start, property_, value in links if start == other}
        for start, property_, value in links:
            classes[value] |= {class_ for each, class_ in self.ranges if each == property_}
            classes[start] |= {
                each for each in self.tested if each[:2] == (_SOME, property_) and each[2] in classes[value]
            }
            classes[start] |= classes[value] & {NOTHING}
        for (first, *others), result in self.chains:
            ends = {(start, value) for start, property_, value in links if property_ == first}
            for link in others:
                ends = {(start, c) for (start, a), (b, p, c) in itertools.product(ends, links) if p == link and a == b}
            links |= {(start, result, value) for start, value in ends}
        return before != (len(links), sum(map(len, classes.values())))

    def follows(self, axiom):
        """None for any axiom but a link between names."""
        op, *args = axiom
        if (
            not self.applies
            or op not in ("SubClassOf", "ClassAssertion")
            or not all(type(each) is str for each in args)
        ):
            return None
        below, above = args if op == "SubClassOf" else args[::-1]
        if below == NOTHING or any(NOTHING in self.classes[each] for each in (THING, *INDIVIDUALS, below)):
            return True
        return above in self.classes[below]
