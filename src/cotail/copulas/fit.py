"""The result of fitting a copula."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

import numpy as np

from cotail._checks import Array
from cotail.copulas.base import Copula
from cotail.likelihood import Optimum

if TYPE_CHECKING:
    from cotail.copulas.family import Family

Method = Literal["auto", "cml", "ml", "tau"]


@dataclass(frozen=True)
class Fit:
    copula: Copula
    family: "Family"
    _optimum: Optimum
    n: int

    @property
    def parameters(self) -> Array:
        return self._optimum.parameters

    @property
    def stderr(self) -> Array:
        return self._optimum.stderr

    @property
    def loglik(self) -> float:
        return self._optimum.loglik

    @property
    def converged(self) -> bool:
        return self._optimum.converged

    @property
    def at_bound(self) -> tuple[str, ...]:
        pairs = zip(self.family.parameter_names, self._optimum.on_bound, strict=True)
        return tuple(name for name, flag in pairs if flag)

    @property
    def aic(self) -> float:
        return 2 * self.parameters.size - 2 * self.loglik

    @property
    def bic(self) -> float:
        return np.log(self.n) * self.parameters.size - 2 * self.loglik

    @property
    def hq(self) -> float:
        return 2 * np.log(np.log(self.n)) * self.parameters.size - 2 * self.loglik
