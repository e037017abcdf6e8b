"""The Cycle page."""
