"""A family of copulas as something to fit."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from cotail._checks import as_floats, as_sample, check_choice
from cotail.copulas._logspace import Level
from cotail.copulas.base import Bounds, Copula
from cotail.copulas.fit import Fit, Method
from cotail.likelihood import maximise

FamilyLike: TypeAlias = "type[Copula] | Family"


@dataclass(frozen=True)
class Family:
    """What `Survival.of` and `Mixture.of` return. It is used like a copula class."""

    name: str
    parameter_names: tuple[str, ...]
    bounds: Bounds = field(repr=False)
    build: Callable[..., Copula] = field(repr=False)
    starts: Callable[[float], list[tuple[float, ...]]] = field(repr=False)
    from_tau: Callable[..., Copula] = field(repr=False)
    searches: int = field(default=1, repr=False)

    @staticmethod
    def of(family: FamilyLike) -> "Family":
        if isinstance(family, Family):
            return family
        if not (isinstance(family, type) and issubclass(family, Copula)):
            raise TypeError(f"family must be a copula class such as Gumbel, got {family!r}")
        return Family(
            family.name,
            family.parameter_names,
            family.bounds,
            family,
            family._starts,
            family.from_tau,
        )

    def __call__(self, *parameters: float) -> Copula:
        return self.build(*parameters)

    def fit(
        self,
        u: ArrayLike,
        method: Method = "auto",
        *,
        start: Sequence[float] | None = None,
        fixed: Mapping[str, float] | None = None,
        bounds: Mapping[str, tuple[float, float]] | None = None,
    ) -> Fit:
        """Fit the family to the rows of `u`."""
        check_choice(method, "method", ("auto", "cml", "ml", "tau"))
        data = as_floats(u, "u")
        first, second = (Level.of(as_sample(column, "u").copy()) for column in data.T)
        held = {name: (value, value) for name, value in (fixed or {}).items()}
        limits = (
            dict(zip(self.parameter_names, self.bounds, strict=True)) | dict(bounds or {}) | held
        )
        rho = np.corrcoef(first.normal_score, second.normal_score)[0, 1]
        tau = 2 / np.pi * np.arcsin(np.clip(rho, -0.9999, 0.9999))
        starts = [start] if start is not None else [*self.starts(tau), *self.starts(0.0)]
        best = maximise(
            lambda values: self(*values)._logpdf(first, second),
            starts,
            list(limits.values()),
            searches=self.searches,
        )
        return Fit(self(*best.parameters), self, best, len(data))
