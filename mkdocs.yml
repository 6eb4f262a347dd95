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
  - Start:
      - guides/getting-started.md
      - guides/robot.md
      - guides/switching.md
  - Maintain an ontology:
      - guides/editing.md
      - guides/sheets.md
      - guides/localizing.md
      - guides/converting.md
      - guides/checking.md
      - guides/reasoning.md
      - guides/upstream.md
      - guides/mapping.md
  - Ask and test:
      - guides/query.md
      - guides/explain.md
      - guides/test.md
      - guides/reviewing.md
  - Release:
      - guides/building.md
      - guides/site.md
      - guides/mkdocs.md
      - guides/releasing.md
      - guides/publishing.md
  - Work with records:
      - guides/bffi.md
      - guides/downstream.md
      - guides/validating.md
      - guides/element-tables.md
      - guides/translating.md
      - guides/crosswalks.md
  - Reference:
      - reference/glossary.md
      - reference/commands.md
      - reference/project-file.md
      - reference/rules.md
      - reference/findings.md
      - reference/modules.md
      - reference/syntaxes.md
      - reference/sheet-format.md
      - reference/templates.md
      - reference/sssom.md
      - reference/edits.md
      - reference/reasoner.md
      - reference/pins.md
      - reference/products.md
      - reference/site-pages.md
      - reference/versions.md
      - reference/archive.md
      - reference/records.md
      - reference/table-format.md
      - reference/translation.md
      - reference/limits.md
      - reference/api.md
  - The code:
      - reference/architecture.md
      - reference/benchmark.md
