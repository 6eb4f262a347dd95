"""Keys for SWRL rules that are equal whatever the order of the atoms and the names of the variables."""

from ontopress.formats.graph import Blank
from ontopress.model.swrl import Atom, SwrlRule, Variable
from ontopress.release.diff.blank_keys import digest


def rule_key(rule: SwrlRule) -> Blank:
    atoms = [(side, atom) for side, each in enumerate((rule.body, rule.head)) for atom in each]
    # A variable is known by the places where it stands, and then by those of the variables that it stands with.
    names = {each: "" for _, atom in atoms for each in atom.arguments if isinstance(each, Variable)}

    def shape(side: int, atom: Atom) -> str:
        arguments = [names[each] if isinstance(each, Variable) else each for each in atom.arguments]
        return digest(side, atom.kind, atom.predicate, arguments).label

    for _ in range(len(names)):
        places = [(each, shape(side, atom), at) for side, atom in atoms for at, each in enumerate(atom.arguments)]
        names = {name: digest(sorted(place[1:] for place in places if place[0] == name)).label for name in names}
    return digest(sorted(shape(*each) for each in atoms))
