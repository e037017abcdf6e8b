"""Two-earner households: a spouse's work as insurance against job loss, after Birinci."""
