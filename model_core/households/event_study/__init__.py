"""The regression of an outcome on the years since the head lost a job, on a simulated or a real panel."""
