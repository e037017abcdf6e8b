"""Everything that serves one page, or one model's pages. `catalogue` lists them."""
