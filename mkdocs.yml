site_name: linksim
use_directory_urls: false # so that the site opens from a folder, with no server
theme:
  name: material
  font: false
  features: [navigation.tabs, navigation.sections, navigation.footer, toc.integrate]
plugins: [search]
extra_css: [site.css]
markdown_extensions:
  - pymdownx.superfences
  - toc:
      permalink: true
      slugify: !!python/object/apply:pymdownx.slugs.slugify { kwds: { case: lower } } # the anchors of a git host
validation:
  omitted_files: warn
  anchors: warn
nav:
  - Home: index.md
  - Tutorials: [tutorials/office.md, tutorials/office-tr.md, tutorials/thesis.md]
  - How to:
      - Make a model: [how-to/building.md, how-to/import.md, how-to/site.md, how-to/records.md, how-to/live-page.md]
      - Analyse it: [how-to/run.md, how-to/results.md, how-to/pushover.md, how-to/opensees.md, how-to/python.md]
      - Design it: [how-to/check.md, how-to/assess.md, how-to/design.md, how-to/report.md]
      - Study it: [how-to/ida.md, how-to/sweep.md, how-to/long-batches.md, how-to/link.md, how-to/calibrate.md]
  - Reference:
      - Input:
          - reference/model-file.md
          - reference/model-keys.md
          - reference/sections.md
          - reference/importing.md
          - reference/hazard.md
          - reference/records.md
          - reference/link-tests.md
      - The program:
          - reference/commands.md
          - reference/json.md
          - reference/python.md
          - reference/analyses.md
          - reference/live-page.md
          - reference/limits.md
      - Output: [reference/results.md, reference/variables.md, reference/report.md]
      - Code clauses:
          - reference/verdicts.md
          - reference/design-checks.md
          - reference/framing-systems.md
          - reference/irregularities.md
          - reference/connections.md
          - reference/assessment.md
  - Theory and evidence:
      - Members: [theory/links.md, theory/tested-links.md, theory/braces.md, theory/joints.md]
      - Methods: [theory/solver.md, theory/scaling.md, theory/fragility.md, theory/sizing.md]
      - Evidence: [theory/validation.md, theory/thesis.md, theory/performance.md]
  - Development: development.md
