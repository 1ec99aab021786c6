"""Estimators and tests of tail dependence, one subject per module."""
