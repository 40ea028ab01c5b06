"""The steps of project.yml that spaCy's own commands do not cover."""
