"""Pinned scenarios: in the URL, over the charts, in a table and in a file."""
