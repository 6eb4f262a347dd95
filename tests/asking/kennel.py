"""A small ontology to ask, whose consequences are easy to work out by hand. Its body starts on line 3."""

BODY = """:Animal a owl:Class . :Person a owl:Class ; owl:disjointWith :Animal .
:Pet a owl:Class ; owl:equivalentClass [ owl:intersectionOf ( :Animal _:owned ) ] .
:Dog a owl:Class ; rdfs:subClassOf :Animal .
:K_0042 a owl:Class ; rdfs:label "guide dog"@en , "opaskoira"@fi ; rdfs:subClassOf :Dog .
:K_0042 rdfs:subClassOf [ a owl:Restriction ; owl:onProperty :owner ; owl:someValuesFrom :Person ] .
:owner a owl:ObjectProperty ; rdfs:domain :Animal . :age a owl:DatatypeProperty . :Copy a owl:Class .
:rex a :K_0042 ; :age 3 . _:owned a owl:Restriction ; owl:onProperty :owner ; owl:someValuesFrom :Person ."""
CONTRADICTION = "\n:rex a :Person ."
