"""What the site knows of the ontology, whatever the language of the page."""
