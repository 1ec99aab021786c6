"""Exhibits, scorecard and report: the only part of the library that knows of papers."""
