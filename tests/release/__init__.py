"""Holds each release's public surface and a sample of its results, so that later code may only add."""
