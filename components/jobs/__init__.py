"""Work that takes minutes: run outside the web process, with its state on disk."""
