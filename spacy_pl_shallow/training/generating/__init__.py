"""Examples of names as they come in forms, invoices and chat, of which the corpus has too few."""
