"""Other forms and base forms of words and phrases."""
