"""One function at every combination of some values, as one frame."""
