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
  - guides/getting-started.md
  - Maintaining an ontology:
      - guides/editing.md
      - guides/sheets.md
      - guides/checking.md
      - guides/reasoning.md
      - guides/upstream.md
      - guides/building.md
      - guides/site.md
      - guides/releasing.md
      - guides/publishing.md
  - bffi and its records:
      - guides/bffi.md
      - guides/downstream.md
      - guides/validating.md
      - guides/element-tables.md
  - Reference:
      - reference/commands.md
      - reference/project-file.md
      - reference/rules.md
      - reference/limits.md
      - reference/api.md
  - The code:
      - reference/architecture.md
      - reference/benchmark.md
