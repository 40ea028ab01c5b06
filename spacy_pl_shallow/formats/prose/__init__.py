"""Running text: plain, or in web pages, documents, mail and subtitles."""
