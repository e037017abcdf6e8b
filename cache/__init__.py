"""The result cache. Entries are disposable: any fault is a miss."""
