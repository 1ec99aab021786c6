"""Univariate laws and volatility filters, one per module."""
