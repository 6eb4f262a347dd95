"""Three invented vocabularies for plays: Up is flat, the project's own has nodes, and Far is flat in another way."""

import hashlib

from pinning import pinned_project
from support import PREFIXES

FAR = "https://far.example/v/"
_FLAT = "title otherTitle place year company agent author adapter remark warning setting venue id alias former"

UPSTREAM = " ".join(f"up:{name} a rdf:Property ." for name in _FLAT.split())
UPSTREAM += """
up:Play a owl:Class . up:Person a owl:Class . up:Name a owl:Class .
up:string a rdf:Property . up:scheme a rdf:Property .
up:author rdfs:subPropertyOf up:agent ; up:alias up:writtenBy . up:adapter rdfs:subPropertyOf up:agent .
up:coauthor a rdf:Property ; rdfs:subPropertyOf up:author , up:agent . up:warning rdfs:subPropertyOf up:remark .
up:prompter a rdf:Property ; rdfs:subPropertyOf up:agent .
up:understudy a rdf:Property ; rdfs:subPropertyOf up:prompter .
up:score a rdf:Property . up:born a owl:DatatypeProperty ; rdfs:domain up:Person . up:acts a rdf:Property .
up:run a owl:ObjectProperty .
"""
OWN = """
:Play a owl:Class ; skos:exactMatch up:Play , far:Show . :Musical a owl:Class ; rdfs:subClassOf :Play .
:Agent a owl:Class ; owl:disjointWith :Play .
:Person a owl:Class ; rdfs:subClassOf :Agent ; skos:exactMatch up:Person .
:Title a owl:Class . :Premiere a owl:Class . :Credit a owl:Class . :Note a owl:Class . :Code a owl:Class .
:Place a owl:Class . :Theatre a owl:Class ; rdfs:subClassOf :Place . :Scene a owl:Class ; rdfs:subClassOf :Place .
:title a owl:ObjectProperty ; rdfs:domain :Play ; rdfs:range :Title .
:text a owl:DatatypeProperty ; rdfs:domain :Title .
:kind a owl:DatatypeProperty ; rdfs:domain :Title .
:premiere a owl:ObjectProperty ; rdfs:domain :Play ; rdfs:range :Premiere .
:town a owl:DatatypeProperty ; rdfs:domain :Premiere .
:year a owl:DatatypeProperty ; rdfs:domain :Premiere ; rdfs:range xsd:gYear .
:agent a owl:ObjectProperty ; rdfs:range :Agent .
:credit a owl:ObjectProperty ; rdfs:domain :Play ; rdfs:range :Credit .
:role a owl:ObjectProperty ; rdfs:domain :Credit .
:note a owl:ObjectProperty ; rdfs:range :Note .
:place a owl:ObjectProperty ; rdfs:range :Place .
:code a owl:ObjectProperty ; rdfs:range :Code .
:source a owl:DatatypeProperty ; skos:exactMatch up:scheme .
:score a owl:DatatypeProperty ; rdfs:domain :Musical .
:acts a owl:DatatypeProperty ; rdfs:domain :Play .
:old a owl:DatatypeProperty ; owl:deprecated true .
:Writer a owl:NamedIndividual .
"""
SETTINGS = """
[translate]
variants = ["text/"]
aliases = ["up:alias"]
stand-in = [{ class = "up:Name", text = "up:string" }]
"""
HEADER = "property,path,node,fixed,coverage\n"
ROWS = """\
up:title,,,,
up:otherTitle,ex:Play > ex:title > ex:Title > ex:text,,"ex:kind = ""other""@en",
up:place,ex:Play > ex:premiere > ex:Premiere > ex:town,premiere,,
up:year,ex:Play > ex:premiere > ex:Premiere > ex:year,premiere,,
up:company,ex:Play > ex:premiere > ex:Premiere > ex:agent > ex:Agent,premiere,,
up:agent,ex:Play > ex:credit > ex:Credit > ex:agent > ex:Agent,,ex:role = {property},
up:author | up:former,ex:Play > ex:credit > ex:Credit > ex:agent > ex:Agent,,ex:role = ex:Writer,
up:prompter,,,,none
up:remark,ex:Play > ex:note > ex:Note,,,
up:setting,ex:Play > ex:place > ex:Scene,,,
up:venue,ex:Play > ex:place > ex:Theatre,,,
up:id,ex:Play > ex:code > ex:Code > rdf:value,,,
up:score,ex:Musical > ex:score,,,
far:name,ex:Play > ex:title > ex:Title > ex:text,,,
far:playwright,ex:Play > ex:credit > ex:Credit > ex:agent > ex:Agent,,ex:role = ex:Writer,
"""
ELEMENTS = """\
element,property,path,translates
Title,up:title,ex:Play > ex:title > ex:Title > ex:text,
Kind of title,up:title,ex:Play > ex:title > ex:Title > ex:kind,
Remark on the acts,up:acts,ex:Play > ex:note > ex:Note > rdf:value,
Acts,up:acts,ex:Play > ex:acts,yes
"""


def theatre(folder, rows=ROWS, header=HEADER, settings=SETTINGS, elements=ELEMENTS):
    far = (
        f"{PREFIXES}<{FAR}Show> a owl:Class . <{FAR}name> a rdf:Property . <{FAR}playwright> a rdf:Property .".encode()
    )
    for name, content in (
        ("copies/far.ttl", far),
        ("crosswalks/plays.csv", (header + rows).encode()),
        ("profiles/core.csv", elements.encode()),
    ):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)
    settings = f'far = "{FAR}"\n{settings}\n[[upstream]]\nname = "Far"\nnamespaces = ["{FAR}"]\n'
    settings += f'[[upstream.files]]\nurl = "{FAR}far.ttl"\nsha256 = "{hashlib.sha256(far).hexdigest()}"\n'
    return pinned_project(folder, f"@prefix far: <{FAR}> . {OWN}", {"up.ttl": UPSTREAM}, settings)
