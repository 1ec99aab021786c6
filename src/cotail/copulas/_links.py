"""The two convex maps g, with g(0) = 0, from which the chained families are composed.

Generators span thousands of orders of magnitude, so sizes travel as logarithms. A copula's value
m = −log C is kept as its rise above x = −log u, because h depends on that rise however small.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from cotail._checks import Array
from cotail.copulas._logspace import NEGLIGIBLE, log_abs_expm1, log_softplus, softplus


class Point(NamedTuple):
    """log x, log g(x), and log g′(x) less a constant that the link chooses."""

    log_x: Array
    log_g: Array
    log_slope: Array


class Rise(NamedTuple):
    """What a link makes of a rise from x to m, or from g(x) to g(m)."""

    log_size: Array  # of the rise on the link's other side
    steepening: Array  # log g′(m) − log g′(x)
    curvature: Array | float  # m·g″(m)/g′(m)
    elasticity: Array | float  # m·g′(m)/g(m)


@dataclass(frozen=True)
class Link(ABC):
    theta: float

    @abstractmethod
    def at(self, log_x: Array) -> Point: ...

    @abstractmethod
    def inverse(self, log_g: Array) -> Array:
        """log x."""

    @abstractmethod
    def pull_back(self, point: Point, log_rise: Array) -> Rise:
        """Solve g(m) = g(x) + exp(log_rise)."""


class Power(Link):
    """g = x^θ, Gumbel's generator."""

    def at(self, log_x: Array) -> Point:
        return Point(log_x, self.theta * log_x, (self.theta - 1) * log_x)

    def inverse(self, log_g: Array) -> Array:
        return log_g / self.theta

    def pull_back(self, point: Point, log_rise: Array) -> Rise:
        log_ratio = softplus(log_rise - point.log_g) / self.theta
        bend = self.theta - 1
        log_size = point.log_x + log_abs_expm1(log_ratio)
        return Rise(log_size, bend * log_ratio, bend, self.theta)


class Exponential(Link):
    """g = exp(θx) − 1, Clayton's generator."""

    def at(self, log_x: Array) -> Point:
        log_scaled = log_x + np.log(self.theta)
        # Past e^650 only the order of two values matters, so go on linearly and stay finite.
        scaled = np.exp(np.minimum(log_scaled, 650)) * np.maximum(log_scaled - 649, 1)
        log_g = np.where(log_scaled < NEGLIGIBLE, log_scaled, scaled + np.log(-np.expm1(-scaled)))
        return Point(log_x, log_g, scaled)

    def inverse(self, log_g: Array) -> Array:
        return log_softplus(log_g) - np.log(self.theta)

    def pull_back(self, point: Point, log_rise: Array) -> Rise:
        relative = log_rise - point.log_slope
        steepening = softplus(relative)
        log_size = np.where(relative < NEGLIGIBLE, relative, np.log(steepening))
        scaled = np.maximum(point.log_slope + steepening, 1e-300)
        return Rise(log_size - np.log(self.theta), steepening, scaled, scaled / -np.expm1(-scaled))
