"""The job ladder's pages, and the settings, charts and colours that they share."""
