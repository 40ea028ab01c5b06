"""Word types, numbered, with what each stage derives from them."""
