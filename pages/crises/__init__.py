"""The Crises page. Its parts that bring kernels load when it is first drawn."""
