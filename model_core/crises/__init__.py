"""Unemployment crises: search with credible bargaining, after Petrosky-Nadeau and Zhang."""
