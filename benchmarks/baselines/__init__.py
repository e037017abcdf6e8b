"""Solvers that share no code with the core, so they check its answers as well as its speed."""
