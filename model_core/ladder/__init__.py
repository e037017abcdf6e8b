"""Jungerman's job ladder."""
