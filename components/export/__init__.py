"""A page's content as files: CSV, LaTeX and HTML. Each converter takes content and returns text."""
