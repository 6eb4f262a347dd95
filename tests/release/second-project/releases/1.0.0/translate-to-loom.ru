# Translates records to loom, as `ontopress translate` does (SPARQL 1.1 Update).
#
# It changes the default graph, so back that up first. Statements that are left over move to the graph
# <urn:ontopress:rest:loom>. To bring them back, run: ADD <urn:ontopress:rest:loom> TO DEFAULT

PREFIX t: <urn:ontopress:translate:>
PREFIX goods: <https://example.org/goods#>
PREFIX loom: <https://example.org/loom#>

DROP SILENT GRAPH t:rules ;
DROP SILENT GRAPH t:work ;

# The rules.
INSERT DATA { GRAPH t:rules {
  t:whole t:rank 0 .
  goods:Textile t:becomes [ t:to loom:Cloth ; t:in t:whole ; t:as t:sure ] .
  loom:Cloth a t:Known .
  loom:Rug a t:Known .
  loom:Rya a t:Known .
  loom:Cloth t:meets t:choice0 .
  loom:Rug t:meets t:choice0 .
  loom:Rya t:meets t:choice0 .
  goods:design t:option t:option0 .
  t:option0 t:to loom:pattern ; t:tier 0 ; t:takesText true ; t:asks [ t:side t:subject ; t:least 0 ; t:choice t:choice0 ] .
} } ;

# The classes and properties in use that are to be translated.
INSERT { GRAPH t:work { ?term a t:Source } }
WHERE {
  { SELECT DISTINCT ?term WHERE { { ?s ?term ?o } UNION { ?s a ?term } } }
  FILTER (isIRI(?term) && ((STRSTARTS(STR(?term), "https://example.org/goods#"))))
} ;

# Their statements, and the resources that those are about.
INSERT { GRAPH t:work { [] t:s ?s ; t:class ?class . ?s a t:Resource ; t:hasSource ?class } }
WHERE { GRAPH t:work { ?class a t:Source } ?s a ?class } ;
INSERT { GRAPH t:work { [] t:s ?s ; t:p ?p ; t:o ?o . ?s a t:Resource } }
WHERE { GRAPH t:work { ?p a t:Source } ?s ?p ?o } ;
INSERT { GRAPH t:work { ?o a t:Resource } }
WHERE { GRAPH t:work { ?statement t:o ?o } FILTER (!isLiteral(?o)) } ;
DELETE { ?s a ?class } WHERE { GRAPH t:work { ?s t:hasSource ?class } } ;
DELETE { ?s ?p ?o } WHERE { GRAPH t:work { ?statement t:s ?s ; t:p ?p ; t:o ?o } } ;

# A resource is split for its class or, if it has none, for the domain or range of a property.
INSERT { GRAPH t:work { ?n t:split ?number } }
WHERE {
  SELECT ?n (MIN(?split) AS ?number) WHERE {
    { GRAPH t:rules { ?class t:splits ?split } GRAPH t:work { ?n t:hasSource ?class } }
    UNION
    {
      { GRAPH t:rules { ?p t:splitsSubject ?split } GRAPH t:work { ?statement t:p ?p ; t:s ?n } }
      UNION
      { GRAPH t:rules { ?p t:splitsValue ?split } GRAPH t:work { ?statement t:p ?p ; t:o ?n } }
      FILTER (!isLiteral(?n))
      FILTER NOT EXISTS { GRAPH t:work { ?n t:hasSource ?source } }
      FILTER NOT EXISTS { ?n a ?known . GRAPH t:rules { ?known a t:Known } }
    }
  } GROUP BY ?n
} ;

# It stays whole if a new IRI is taken, or if it has a class that the first part cannot have.
DELETE { GRAPH t:work { ?n t:split ?split } }
WHERE {
  GRAPH t:work { ?n t:split ?split }
  GRAPH t:rules { ?role t:of ?split ; t:suffix ?suffix ; t:suffixAfterHash ?other }
  FILTER (isIRI(?n))
  BIND (IRI(CONCAT(STR(?n), IF(CONTAINS(STR(?n), "#"), ?other, ?suffix))) AS ?new)
  FILTER EXISTS { GRAPH t:work { ?new t:hasSource ?source } }
} ;
DELETE { GRAPH t:work { ?n t:split ?split } }
WHERE {
  GRAPH t:work { ?n t:split ?split }
  ?n a ?class .
  GRAPH t:rules { ?role t:of ?split ; t:number 0 ; t:class ?kept . ?kept t:mark ?one . ?one t:opposes ?two . ?class t:mark ?two }
} ;

# The parts. A resource that stays whole is its own one part.
INSERT { GRAPH t:work { ?n t:part ?n . ?n t:role t:whole } }
WHERE { GRAPH t:work { ?n a t:Resource } FILTER NOT EXISTS { GRAPH t:work { ?n t:split ?split } } } ;
INSERT { GRAPH t:work { ?n t:part ?part . ?part t:role ?role ; t:gets ?class } }
WHERE {
  GRAPH t:work { ?n t:split ?split }
  GRAPH t:rules { ?role t:of ?split ; t:class ?class OPTIONAL { ?role t:suffix ?suffix ; t:suffixAfterHash ?other } }
  BIND (IF(!BOUND(?suffix), ?n, IF(isBlank(?n), BNODE(),
    IRI(CONCAT(STR(?n), IF(CONTAINS(STR(?n), "#"), ?other, ?suffix))))) AS ?part)
} ;
INSERT { ?part ?up ?anchor . ?anchor ?down ?part }
WHERE {
  GRAPH t:rules { ?role t:anchor ?above OPTIONAL { ?role t:up ?up } OPTIONAL { ?role t:down ?down } }
  GRAPH t:work { ?part t:role ?role . ?n t:part ?part , ?anchor . ?anchor t:role ?above }
} ;

# Classes. A mark is a class that is disjoint with some other. First come those that the resource surely has.
INSERT { GRAPH t:work { ?part t:mark ?mark } }
WHERE {
  { GRAPH t:work { ?part t:gets ?class } }
  UNION { GRAPH t:work { ?part t:part ?part } ?part a ?class }
  UNION { GRAPH t:work { ?part t:role t:whole ; t:hasSource ?class } }
  GRAPH t:rules { ?class t:mark ?mark }
} ;
INSERT { GRAPH t:work { ?statement t:offers [ t:on ?part ; t:to ?to ; t:as ?as ] } }
WHERE {
  GRAPH t:work { ?statement t:class ?class ; t:s ?n . ?n t:part ?part . ?part t:role ?role }
  GRAPH t:rules { ?class t:becomes ?rule . ?rule t:in ?role ; t:to ?to ; t:as ?as }
} ;
INSERT { GRAPH t:work { ?part t:sureMark ?mark } }
WHERE {
  { GRAPH t:work { ?part t:mark ?mark } }
  UNION { GRAPH t:work { ?offer t:as t:sure ; t:on ?part ; t:to ?to } GRAPH t:rules { ?to t:mark ?mark } }
} ;

# A narrower class is taken if it is the only one that the part can have. Failing that, the parent's is.
DELETE { GRAPH t:work { ?statement t:offers ?offer } }
WHERE {
  GRAPH t:work { ?statement t:offers ?offer . ?offer t:as t:narrower ; t:on ?part ; t:to ?to }
  FILTER EXISTS { GRAPH t:rules { ?to t:mark ?one . ?one t:opposes ?two } GRAPH t:work { ?part t:sureMark ?two } }
} ;
DELETE { GRAPH t:work { ?statement t:offers ?offer } }
WHERE {
  GRAPH t:work { ?statement t:offers ?offer , ?rival . ?offer t:as t:narrower ; t:on ?part . ?rival t:as t:narrower ; t:on ?part }
  FILTER (!sameTerm(?offer, ?rival))
} ;
INSERT { GRAPH t:work { ?statement a t:Done } }
WHERE { GRAPH t:work { ?statement t:offers ?offer . ?offer t:as ?as } FILTER (?as != t:inherited) } ;
DELETE { GRAPH t:work { ?statement t:offers ?offer } }
WHERE { GRAPH t:work { ?statement a t:Done ; t:offers ?offer . ?offer t:as t:inherited } } ;

# Classes that exclude each other are not written.
INSERT { GRAPH t:work { ?part t:sureMark ?mark } }
WHERE { GRAPH t:work { ?statement t:offers ?offer . ?offer t:on ?part ; t:to ?to } GRAPH t:rules { ?to t:mark ?mark } } ;
DELETE { GRAPH t:work { ?statement t:offers ?offer ; a t:Done } }
WHERE {
  GRAPH t:work { ?statement t:offers ?offer . ?offer t:on ?part ; t:to ?to }
  FILTER NOT EXISTS { GRAPH t:work { ?part t:gets ?to } }
  FILTER EXISTS { GRAPH t:rules { ?to t:mark ?one . ?one t:opposes ?two } GRAPH t:work { ?part t:sureMark ?two } }
} ;
INSERT { GRAPH t:work { ?part t:gets ?to } }
WHERE { GRAPH t:work { ?statement t:offers ?offer . ?offer t:on ?part ; t:to ?to } } ;
INSERT { ?part a ?class . GRAPH t:work { ?part t:mark ?mark } }
WHERE { GRAPH t:work { ?part t:gets ?class } OPTIONAL { GRAPH t:rules { ?class t:mark ?mark } } } ;

# What the classes tell of a part: 2 if one of them is known, 0 if none could be translated, and else 1.
INSERT { GRAPH t:work { ?part t:typing ?typing } }
WHERE {
  GRAPH t:work { ?n t:part ?part }
  BIND (IF(EXISTS { ?part a ?class . GRAPH t:rules { ?class a t:Known } }, 2,
    IF(EXISTS { GRAPH t:work { ?n t:hasSource ?source } }, 0, 1)) AS ?typing)
} ;
INSERT { GRAPH t:work { ?part t:meets ?choice } }
WHERE { GRAPH t:work { ?part t:typing 2 } ?part a ?class . GRAPH t:rules { ?class t:meets ?choice } } ;
INSERT { GRAPH t:work { ?part t:excludes ?two } }
WHERE { GRAPH t:work { ?part t:mark ?one } GRAPH t:rules { ?one t:opposes ?two } } ;

# Properties. Each option is tried on each part of the subject and of the value, and those that do not fit are dropped.
INSERT {
  GRAPH t:work {
    ?statement t:try [ t:option ?option ; t:subject ?subject ; t:value ?value ; t:order ?order ] .
  }
}
WHERE {
  GRAPH t:work { ?statement t:p ?p ; t:s ?s ; t:o ?o . ?s t:part ?subject . ?subject t:role ?role }
  GRAPH t:rules { ?p t:option ?option . ?option t:tier ?tier . ?role t:rank ?rank }
  OPTIONAL { GRAPH t:work { ?o t:part ?part . ?part t:role ?valueRole } GRAPH t:rules { ?valueRole t:rank ?valueRank } }
  BIND (COALESCE(?part, ?o) AS ?value)
  BIND ((?tier * 1000 + ?rank) * 1000 + COALESCE(?valueRank, 0) AS ?order)
} ;
DELETE { GRAPH t:work { ?statement t:try ?try } }
WHERE {
  GRAPH t:work { ?statement t:try ?try . ?try t:option ?option ; ?side ?part . ?part t:typing ?typing }
  GRAPH t:rules { ?option t:asks ?end . ?end t:side ?side ; t:least ?least ; t:choice ?choice }
  FILTER (?typing < ?least || (?typing = 2 && NOT EXISTS { GRAPH t:work { ?part t:meets ?choice } }))
} ;
INSERT { GRAPH t:work { ?try t:gives [ t:on ?part ; t:gift ?mark ] } }
WHERE {
  GRAPH t:work { ?statement t:try ?try . ?try t:option ?option ; ?side ?part }
  GRAPH t:rules { ?option t:asks ?end . ?end t:side ?side ; t:mark ?mark }
  FILTER (!isLiteral(?part) && NOT EXISTS { GRAPH t:work { ?part t:mark ?mark } })
} ;
DELETE { GRAPH t:work { ?statement t:try ?try } }
WHERE {
  GRAPH t:work { ?statement t:try ?try . ?try t:option ?option ; ?side ?part . ?part t:excludes ?mark }
  GRAPH t:rules { ?option t:asks ?end . ?end t:side ?side ; t:mark ?mark }
} ;
DELETE { GRAPH t:work { ?statement t:try ?try } }
WHERE {
  GRAPH t:work { ?statement t:try ?try . ?try t:option ?option ; t:value ?value }
  GRAPH t:rules { ?option t:takesText ?takesText }
  FILTER (isLiteral(?value) != ?takesText)
} ;
DELETE { GRAPH t:work { ?statement t:try ?try } }
WHERE {
  GRAPH t:work { ?statement t:try ?try . ?try t:option ?option ; t:value ?value }
  GRAPH t:rules { ?option t:datatypes ?choice }
  BIND (DATATYPE(?value) AS ?datatype)
  FILTER NOT EXISTS {
    GRAPH t:rules { ?choice t:allows ?form . ?form t:datatype ?datatype ; t:pattern ?pattern }
    FILTER (REGEX(STR(?value), ?pattern))
  }
} ;

# Of those that fit, the first in order is taken. Narrower properties that tie leave the statement open.
DELETE { GRAPH t:work { ?statement t:try ?try } }
WHERE {
  GRAPH t:work { ?statement t:try ?try , ?rival . ?try t:order ?order . ?rival t:order ?better }
  FILTER (?better < ?order)
} ;
DELETE { GRAPH t:work { ?statement t:try ?try } }
WHERE {
  GRAPH t:work { ?statement t:try ?try , ?rival . ?try t:option ?option }
  GRAPH t:rules { ?option a t:Alone }
  FILTER (!sameTerm(?try, ?rival))
} ;

# Statements that would together put a resource in two disjoint classes, or give it two texts where it may have one,
# are not written.
INSERT { GRAPH t:work { [] t:from ?statement ; t:holder ?subject ; t:single ?property ; t:text ?value } }
WHERE {
  GRAPH t:rules { ?option t:functional ?property }
  GRAPH t:work { ?try t:option ?option ; t:subject ?subject ; t:value ?value . ?statement t:try ?try }
  FILTER (isLiteral(?value))
} ;
INSERT { GRAPH t:work { ?part t:wouldExclude ?two } }
WHERE {
  GRAPH t:work { ?statement t:try ?try . ?try t:gives ?given . ?given t:on ?part ; t:gift ?one }
  GRAPH t:rules { ?one t:opposes ?two }
} ;
DELETE { GRAPH t:work { ?statement t:try ?any } }
WHERE {
  GRAPH t:work { ?statement t:try ?try , ?any . ?try t:gives ?given . ?given t:on ?part ; t:gift ?mark . ?part t:wouldExclude ?mark }
} ;
DELETE { GRAPH t:work { ?statement t:try ?try } }
WHERE {
  GRAPH t:work { ?statement t:try ?try . ?one t:from ?statement ; t:holder ?subject ; t:single ?property ; t:text ?value }
  FILTER EXISTS {
    GRAPH t:work { ?two t:holder ?subject ; t:single ?property ; t:text ?other } FILTER (!sameTerm(?value, ?other))
  }
} ;

# The translation, and the rest.
INSERT { ?subject ?to ?written }
WHERE {
  GRAPH t:work { ?statement t:try ?try . ?try t:option ?option ; t:subject ?subject ; t:value ?value }
  GRAPH t:rules { ?option t:to ?to }
  OPTIONAL { GRAPH t:rules { ?value t:sameAs ?counterpart } }
  BIND (COALESCE(?counterpart, ?value) AS ?written)
} ;
INSERT { GRAPH <urn:ontopress:rest:loom> { ?s a ?class } }
WHERE { GRAPH t:work { ?statement t:s ?s ; t:class ?class } FILTER NOT EXISTS { GRAPH t:work { ?statement a t:Done } } } ;
INSERT { GRAPH <urn:ontopress:rest:loom> { ?s ?p ?o } }
WHERE {
  GRAPH t:work { ?statement t:s ?s ; t:p ?p ; t:o ?o }
  FILTER (EXISTS { GRAPH t:rules { ?p a t:Kept } } || NOT EXISTS { GRAPH t:work { ?statement t:try ?try } })
} ;

DROP SILENT GRAPH t:work ;
DROP SILENT GRAPH t:rules
