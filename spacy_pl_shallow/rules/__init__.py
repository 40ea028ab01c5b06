"""Users' rules, in the languages of Spejd and WCCL."""
