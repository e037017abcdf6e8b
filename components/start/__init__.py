"""Serving the site while its solvers are still being compiled."""
