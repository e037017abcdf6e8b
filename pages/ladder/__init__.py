"""The job ladder's settings, charts and tables, for all its pages."""
