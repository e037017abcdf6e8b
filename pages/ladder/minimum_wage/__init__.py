"""The Minimum wage page."""
