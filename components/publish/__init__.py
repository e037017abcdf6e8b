"""A copy of some pages that needs no server: every view that its controls can reach is solved ahead."""
