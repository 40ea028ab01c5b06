"""The spaCy glue: components, extensions and serialisation."""
