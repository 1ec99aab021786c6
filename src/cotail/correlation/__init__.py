"""Gaussian and Student copulas whose correlation is itself random (Manner and Segers, 2009)."""
