"""The one place where users' files become rows of cells, and cells become numbers."""
