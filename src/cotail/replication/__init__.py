"""Exhibits, scorecard and report: the only part of the library that knows of papers."""

import sys

# JupyterLab installs this optional format checker, and jsonschema then spends two seconds in
# every job building its grammar. Neither notebooks nor our config use the format.
sys.modules.setdefault("rfc3987_syntax", None)  # type: ignore[arg-type]
