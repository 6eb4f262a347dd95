"""What a rule's findings mean to a reader, in English, Finnish and Swedish. Any other rule goes by its id."""

TITLES = {
    "malformed-iri": ("A malformed identifier", "Virheellinen tunniste", "En felaktig identifierare"),
    "undeclared-term": (
        "A term is used but not declared",
        "Termiä käytetään, mutta sitä ei ole määritelty",
        "En term används men är inte deklarerad",
    ),
    "kind-mismatch": (
        "A term is used as another kind of term",
        "Termiä käytetään lajinsa vastaisesti",
        "En term används som ett annat slags term",
    ),
    "import-unresolved": (
        "An imported ontology is not included",
        "Tuotu ontologia ei ole mukana",
        "En importerad ontologi ingår inte",
    ),
    "invalid-literal": (
        "A value does not fit its datatype",
        "Arvo ei vastaa tietotyyppiään",
        "Ett värde passar inte sin datatyp",
    ),
    "near-miss-iri": (
        "An address is slightly wrong",
        "Osoite poikkeaa hieman oikeasta",
        "En adress avviker något från den rätta",
    ),
    "not-owl-dl": ("A statement goes beyond OWL DL", "Väittämä ei ole OWL DL:ää", "Ett påstående går utöver OWL DL"),
    "header-metadata": (
        "The ontology’s description is incomplete",
        "Ontologian kuvailutiedot ovat puutteelliset",
        "Ontologins beskrivning är ofullständig",
    ),
    "missing-label": ("A label is missing", "Nimi puuttuu", "En benämning saknas"),
    "multiple-labels": (
        "Several labels in one language",
        "Useita nimiä samalla kielellä",
        "Flera benämningar på samma språk",
    ),
    "duplicate-label": ("Terms share a label", "Eri termeillä on sama nimi", "Olika termer har samma benämning"),
    "text-whitespace": (
        "Stray spaces in a text",
        "Tekstissä on ylimääräisiä välejä",
        "Överflödiga blanksteg i en text",
    ),
    "missing-definition": ("A definition is missing", "Määritelmä puuttuu", "En definition saknas"),
    "naming-case": (
        "A name departs from the naming convention",
        "Tunnus poikkeaa nimeämiskäytännöstä",
        "Ett namn avviker från namnkonventionen",
    ),
    "multiple-domains": (
        "Several domains or ranges apply at once",
        "Useita käyttökohteita tai arvojoukkoja yhtä aikaa",
        "Flera domäner eller värdemängder gäller samtidigt",
    ),
    "inverse-mismatch": (
        "A property and its inverse disagree",
        "Ominaisuus ja sen käänteisominaisuus eivät vastaa toisiaan",
        "En egenskap och dess invers stämmer inte överens",
    ),
    "subproperty-domain": (
        "A subproperty does not fit its superproperty",
        "Alaominaisuus ei sovi yläominaisuuteensa",
        "En underegenskap passar inte sin överegenskap",
    ),
    "hierarchy-cycle": ("The hierarchy runs in a circle", "Hierarkiassa on kehä", "Hierarkin går i cirkel"),
    "deprecated-in-use": (
        "A deprecated term is still in use",
        "Vanhentunut termi on yhä käytössä",
        "En föråldrad term används fortfarande",
    ),
    "inconsistent": ("The ontology contradicts itself", "Ontologia on ristiriitainen", "Ontologin motsäger sig själv"),
    "unsatisfiable": (
        "A term can have no instances",
        "Termillä ei voi olla ilmentymiä",
        "En term kan inte ha några instanser",
    ),
    "inferred-equivalence": (
        "Terms turn out to mean the same",
        "Termit osoittautuvat samamerkityksisiksi",
        "Termer visar sig betyda samma sak",
    ),
    "axiom-not-reasoned": (
        "Reasoners leave out a statement",
        "Päättely ohittaa väittämän",
        "Ett påstående utelämnas vid härledning",
    ),
    "mapping-target-missing": (
        "A mapping leads to a term that does not exist",
        "Vastaavuus viittaa termiin, jota ei ole",
        "En mappning leder till en term som inte finns",
    ),
    "mapping-kind": (
        "A mapping joins different kinds of term",
        "Vastaavuus yhdistää erilajisia termejä",
        "En mappning kopplar ihop olika slags termer",
    ),
    "mapping-target-deprecated": (
        "A mapping leads to a deprecated term",
        "Vastaavuus viittaa vanhentuneeseen termiin",
        "En mappning leder till en föråldrad term",
    ),
    "mapping-domain": (
        "Mapped properties describe different things",
        "Toisiaan vastaavat ominaisuudet kuvailevat eri kohteita",
        "Mappade egenskaper beskriver olika saker",
    ),
    "mapping-conflict": ("Mappings disagree", "Vastaavuudet ovat ristiriidassa", "Mappningar motsäger varandra"),
    "unmapped": ("A term has no mapping", "Termiltä puuttuu vastaavuus", "En term saknar mappning"),
    "upstream-conflict": (
        "Valid records of another vocabulary clash with this ontology",
        "Toisen sanaston kelvolliset tietueet ovat ristiriidassa tämän ontologian kanssa",
        "Korrekta poster i en annan vokabulär strider mot den här ontologin",
    ),
    "upstream-narrowed": (
        "Another vocabulary’s term is given a narrower meaning",
        "Toisen sanaston termin merkitys kapenee",
        "En term i en annan vokabulär får en snävare betydelse",
    ),
    "removed-without-deprecation": (
        "A term was removed without notice",
        "Termi on poistettu ilman ennakkoilmoitusta",
        "En term har tagits bort utan förvarning",
    ),
    "no-verdict": ("The reasoner gave no answer", "Päättelijä ei antanut vastausta", "Slutledningen gav inget svar"),
    "reasoning-incomplete": (
        "Not all could be checked by reasoning",
        "Kaikkea ei voitu tarkistaa päättelemällä",
        "Allt kunde inte kontrolleras med slutledning",
    ),
    "profile-violation": (
        "A statement goes beyond the chosen OWL profile",
        "Väittämä ei kuulu valittuun OWL-profiiliin",
        "Ett påstående går utöver den valda OWL-profilen",
    ),
    "skos-label-clash": (
        "One text is two kinds of label of a concept",
        "Sama teksti on käsitteen nimenä kahdessa roolissa",
        "Samma text är två slags benämning på ett begrepp",
    ),
    "skos-related-broader": (
        "Concepts are both related and one above the other",
        "Käsitteet ovat sekä assosiatiivisessa että hierarkkisessa suhteessa",
        "Begrepp är både relaterade och över- och underordnade",
    ),
    "skos-match-clash": (
        "A concept is matched in two contradictory ways",
        "Käsitteellä on kaksi keskenään ristiriitaista vastaavuutta",
        "Ett begrepp är mappat på två motstridiga sätt",
    ),
    "licence-differs": (
        "A module has another licence than the whole",
        "Moduulin lisenssi poikkeaa kokonaisuuden lisenssistä",
        "En modul har en annan licens än helheten",
    ),
}
