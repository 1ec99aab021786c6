"""Copulas and tail dependence in asset returns."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from cotail import copulas
    from cotail.data.reading import read_prices, read_returns
    from cotail.ranks import pseudo_observations
    from cotail.tails.poon import poon_test

__all__ = ["copulas", "poon_test", "pseudo_observations", "read_prices", "read_returns"]
__version__ = "0.1.0"

# Each name loads on first use, so that planning a workflow run imports neither SciPy nor pandas.
_HOMES = {
    "copulas": "cotail.copulas",
    "poon_test": "cotail.tails.poon",
    "pseudo_observations": "cotail.ranks",
    "read_prices": "cotail.data.reading",
    "read_returns": "cotail.data.reading",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'cotail' has no attribute {name!r}")
    home = import_module(_HOMES[name])
    return home if home.__name__ == f"cotail.{name}" else getattr(home, name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
