"""Settings as a page receives them: from a URL, a box of text or an upload."""
