"""Tagged paragraphs as plain lists, for searching and counting. Our own files give them without any Doc."""
