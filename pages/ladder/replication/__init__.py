"""The job ladder's paper beside our results, for the Replication page and command."""
