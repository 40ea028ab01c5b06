"""A *field* is a whole phrase in the nominative, such as a database holds.

Knowing that, the dictionary settles most of what the tagger must guess. Its choices only break ties here.
"""
