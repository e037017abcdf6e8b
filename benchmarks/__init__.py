"""Benchmarks of the public functions against plain baselines: `python -m benchmarks.<name>`."""
