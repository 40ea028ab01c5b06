"""`pl-shallow train`: a trained pipeline learns a user's labels and corrections, and keeps what it knew."""
