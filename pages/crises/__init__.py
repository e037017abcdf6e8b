"""The Crises page's parts. Only `model` and `code` load when the app starts, as the rest bring kernels."""
