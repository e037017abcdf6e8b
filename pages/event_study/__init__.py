"""The Event study page."""
