"""Users' rules, in the languages of Spejd and WCCL; and the matcher, which also serves queries."""
