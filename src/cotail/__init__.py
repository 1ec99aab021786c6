"""Copulas and tail dependence in asset returns."""
