site_name: pl-shallow
site_description: Polish tagging and shallow parsing for spaCy
site_dir: build/site
hooks: [docs/layout.py]
watch: [README.md, CHANGELOG.md, CONTRIBUTING.md, spacy_pl_shallow]

validation:
  omitted_files: warn
  unrecognized_links: warn
  anchors: warn

theme:
  name: material
  font: false  # nothing is fetched from elsewhere
  features: [content.code.copy, navigation.footer, search.highlight]
  palette:
    - { media: "(prefers-color-scheme: light)", scheme: default }
    - { media: "(prefers-color-scheme: dark)", scheme: slate }

markdown_extensions:
  - pymdownx.superfences
  - toc:
      permalink: true
      slugify: !!python/object/apply:pymdownx.slugs.slugify { kwds: { case: lower } }  # as GitHub does

plugins:
  - search:
      separator: '[\s\-.,:;()\[\]"/]+'  # so that `inflect` finds `token._.inflect`
  - mkdocstrings:
      handlers:
        python:
          options:
            allow_inspection: false
            heading_level: 3
            members: false
            separate_signature: true
            docstring_section_style: list
            show_bases: false
            show_root_full_path: false
            show_root_heading: true
            show_signature_annotations: true
            show_source: false

nav:
  - Home: README.md
  - Start:
      - docs/walkthrough.md
      - docs/from-pl-core-news.md
      - docs/glossary.md
      - docs/tagset.md
  - Components:
      - docs/components/tokenizer.md
      - docs/components/senter.md
      - docs/components/analyser.md
      - docs/components/rules.md
      - docs/components/scorer.md
      - docs/components/transformer.md
      - docs/components/tagger.md
      - docs/components/lemmatizer.md
      - docs/components/agreement.md
      - docs/components/ner.md
      - docs/components/chunker.md
      - docs/components/links.md
      - docs/components/entities.md
      - docs/components/parser.md
      - docs/components/personal.md
      - docs/components/other-taggers.md
  - Commands:
      - docs/command-line.md
      - docs/formats.md
      - docs/search.md
      - docs/mining.md
      - docs/anonymising.md
      - docs/older-tools.md
  - In your program:
      - docs/templates.md
      - docs/recipes.md
      - docs/integrations.md
      - docs/docs.md
      - docs/api.md
      - docs/reference.md
  - Your own model:
      - docs/own-labels.md
      - docs/training.md
      - docs/dictionary.md
      - docs/features.md
      - docs/learners.md
  - Figures:
      - docs/model-card.md
      - docs/evaluation.md
      - docs/speed.md
      - docs/experiments.md
  - The project:
      - CHANGELOG.md
      - CONTRIBUTING.md
      - docs/architecture.md
