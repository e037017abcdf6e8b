"""Estimation targets from an IPUMS extract of the Basic Monthly CPS."""
