"""Answering requests: results, their order, memory, the path prefix and who may ask."""
