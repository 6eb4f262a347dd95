"""The words of the profile pages and the element analysis, in English, Finnish and Swedish.

A key that is a column or a keyword of the element tables is written as it is there.
"""

WORDS = {
    "profiles": ("Cataloguing profiles", "Kuvailuprofiilit", "Katalogiseringsprofiler"),
    "profiles_lead": (
        "A profile lists the elements that a set of rules asks for, and shows where {0} carries each.",
        "Profiili luettelee kuvailusääntöjen edellyttämät elementit ja näyttää, mihin {0} kunkin sijoittaa.",
        "En profil räknar upp de element som ett regelverk kräver och visar var {0} placerar vart och ett.",
    ),
    "profile": ("Profile", "Profiili", "Profil"),
    "elements": ("Elements", "Elementtejä", "Element"),
    "validate": (
        "To check records against a profile:",
        "Tietueiden tarkistus profiililla:",
        "Kontrollera poster mot en profil:",
    ),
    "coverage": ("Coverage", "Kattavuus", "Täckning"),
    "exact": ("Carried exactly", "Katettu tarkasti", "Täcks exakt"),
    "broader": ("Carried more broadly", "Katettu väljemmin", "Täcks mer allmänt"),
    "none": ("Not carried", "Ei katettu", "Täcks inte"),
    "exact_means": (
        "The element has terms of its own.",
        "Juuri tälle elementille on omat termit.",
        "Det finns termer för just det här elementet.",
    ),
    "broader_means": (
        "The element has a place, which it shares with others.",
        "Elementille on paikka, jonka se jakaa muiden kanssa.",
        "Elementet har en plats som det delar med andra.",
    ),
    "none_means": ("The element has no place.", "Elementille ei ole paikkaa.", "Elementet saknar plats."),
    "element": ("Element", "Elementti", "Element"),
    "entity": ("Entity", "Entiteetti", "Entitet"),
    "property": ("Property", "Ominaisuus", "Egenskap"),
    "sub-property of": ("Sub-property of", "Yläominaisuus", "Underegenskap till"),
    "replaces": ("Replaces", "Korvaa", "Ersätter"),
    "path": ("Path", "Polku", "Sökväg"),
    "upstream path": ("Upstream path", "Polku lähdesanastossa", "Sökväg i källvokabulären"),
    "path_in": ("Path in {0}", "Polku sanastossa {0}", "Sökväg i {0}"),
    "except": ("Not counted", "Ei lasketa", "Räknas inte"),
    "note": ("Note", "Huomautus", "Anmärkning"),
    "details": ("Details", "Lisätiedot", "Detaljer"),
    "requirement": ("Requirement", "Pakollisuus", "Krav"),
    "required": ("Required", "Pakollinen", "Obligatoriskt"),
    "conditional": ("Conditional", "Ehdollinen", "Villkorligt"),
    "optional": ("Optional", "Valinnainen", "Valfritt"),
    "not-validated": ("Not validated", "Ei tarkisteta", "Kontrolleras inte"),
    "attribute type": ("Attribute type", "Attribuuttityyppi", "Attributtyp"),
    "label": ("label", "nimitys", "benämning"),
    "quantity": ("quantity", "määrä", "kvantitet"),
    "quality": ("quality", "laatu", "kvalitet"),
    "type": ("type", "tyyppi", "typ"),
    "role": ("role", "rooli", "roll"),
    "model-labelled": (
        "Model-labelled: worked out by a language model, and not given by the profile's document.",
        "Kielimallin päättelemä tieto, jota profiilin lähdeasiakirjassa ei ole.",
        "Framtaget av en språkmodell och inte angivet i profilens källdokument.",
    ),
    "analysis": ("Element analysis", "Elementtianalyysi", "Elementanalys"),
    "analysis_lead": (
        "Each current property of {0} in the manner of the RDA Element Analysis of 2007. The attribute type comes from "
        "the profiles; all else is derived from the ontology.",
        "{0}-ontologian voimassa olevat ominaisuudet vuoden 2007 RDA-elementtianalyysin tapaan. Attribuuttityyppi on "
        "peräisin profiileista; kaikki muu on johdettu ontologiasta.",
        "Varje gällande egenskap i {0} enligt RDA:s elementanalys från 2007. Attributtypen kommer från profilerna; "
        "allt annat härleds ur ontologin.",
    ),
    "analysis_key": (
        "A sub-type is a narrower form of another property. A sub-element describes the value of another property.",
        "Alatyyppi on toisen ominaisuuden suppeampi muoto. Alaelementti kuvailee toisen ominaisuuden arvoa.",
        "En undertyp är en snävare form av en annan egenskap. Ett delelement beskriver värdet av en annan egenskap.",
    ),
    "download": ("Download as CSV", "Lataa CSV-tiedostona", "Ladda ner som CSV"),
    "classification": ("Classification", "Luokitus", "Klassificering"),
    "element sub-type": ("Element sub-type", "Elementin alatyyppi", "Undertyp av element"),
    "sub-element": ("Sub-element", "Alaelementti", "Delelement"),
    "any": ("any", "mikä tahansa", "vilken som helst"),
    "value": ("Value", "Arvo", "Värde"),
    "literal": ("literal", "literaali", "literal"),
    "non-literal": ("non-literal", "ei-literaali", "icke-literal"),
    "either": ("either", "kumpi tahansa", "vilketdera"),
    "plain": ("plain", "tyypitön", "otypad"),
    "typed": ("typed", "tyypitetty", "typad"),
    "scheme": ("Vocabulary encoding scheme", "Arvosanasto", "Värdevokabulär"),
}
