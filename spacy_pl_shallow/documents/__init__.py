"""From Docs to a Batch and back: what is stored on a Doc, and the extensions that read it."""
