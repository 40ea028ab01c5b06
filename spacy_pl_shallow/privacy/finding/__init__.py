"""Where the personal data is in the texts of one file."""
