site_name: ontopress
site_description: Merge, reason over, check and release an OWL ontology, with its documentation site.
site_dir: dist/manual
use_directory_urls: false
theme:
  name: readthedocs
  # It would be loaded from another host.
  highlightjs: false
validation:
  omitted_files: warn
  absolute_links: warn
  unrecognized_links: warn
  anchors: warn
nav:
  - index.md
  - getting-started.md
  - Maintaining an ontology:
      - editing.md
      - sheets.md
      - checking.md
      - reasoning.md
      - upstream.md
      - building.md
      - site.md
      - releasing.md
      - publishing.md
  - bffi and its records:
      - bffi.md
      - downstream.md
      - validating.md
      - element-tables.md
  - Reference:
      - commands.md
      - project-file.md
      - rules.md
      - limits.md
      - api.md
  - The code:
      - architecture.md
      - benchmark.md
