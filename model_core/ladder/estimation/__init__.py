"""Estimating the job ladder by the simulated method of moments."""
