"""The parts of the Households and Policy pages. Those that bring kernels load when a page is first drawn."""
