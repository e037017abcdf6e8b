"""What any page can use. Nothing in here names a page or a model."""
