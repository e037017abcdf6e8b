"""The Households and Policy pages. Their parts that bring kernels load when a page is first drawn."""
