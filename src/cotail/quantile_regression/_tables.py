"""A family's quantile curves as a smooth function of its parameters, tabulated once.

Many families invert h by iteration, and a global search looks at hundreds of curves. A table
holds no data, so it serves every pair that is fitted at the same levels.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from itertools import product

import numpy as np
from scipy import interpolate, special

from cotail._checks import Array
from cotail.copulas import Family

# Curves are nearly straight in normal scores. They are computed at a few, and kept at enough
# of them for straight lines in between.
_COMPUTED = np.linspace(-5, 5, 41)
_KEPT = np.linspace(-5, 5, 201)
_NODES = {1: 17, 2: 17, 3: 9}  # per parameter, by the number of parameters


def parameters_at(family: Family, points: Array) -> Array:
    """Map points of the unit cube onto the family's bounds.

    The tangent tames a long range, and the cosine crowds points towards each bound, where curves
    change fastest and where independence often lies.
    """
    low, high = np.array(family.bounds).T
    share = (1 - np.cos(np.pi * points)) / 2
    values = np.tan((1 - share) * np.arctan(low) + share * np.arctan(high))
    return np.where(points == 0, low, np.where(points == 1, high, values))


def exact_curves(family: Family, u: Array, p: float | Array, points: Array) -> Array:
    """v = h⁻¹(u, p) at each point of the cube, stacked along the first axis."""
    return np.array([family(*values).h_inverse(u, p) for values in parameters_at(family, points)])


@dataclass(frozen=True)
class CurveTable:
    family: Family
    p: float
    scores: interpolate.NdBSpline

    def at(self, u: Array, through: tuple[Array, Array] | None = None) -> Callable[[Array], Array]:
        """A quick stand-in for `exact_curves`, shifted to pass `through` a point and its curve."""
        position = np.interp(special.ndtri(u), _KEPT, np.arange(_KEPT.size))
        left = np.minimum(position.astype(np.intp), _KEPT.size - 2)
        along = position - left

        def curves(points: Array) -> Array:
            v = special.ndtr(self.scores(points))
            return v.take(left, axis=1) + along * np.diff(v).take(left, axis=1)

        if through is None:
            return curves
        shift = through[1] - curves(through[0])
        return lambda points: curves(points) + shift


@lru_cache(maxsize=8)
def curve_tables(family: Family, levels: tuple[float, ...]) -> tuple[CurveTable, ...]:
    """One table per level; several levels together cost little more than one."""
    dimension = len(family.bounds)
    nodes = np.linspace(0, 1, _NODES[dimension])
    points = np.array(list(product(nodes, repeat=dimension)))
    v = exact_curves(family, special.ndtr(_COMPUTED), np.array(levels)[:, None], points)
    scores = special.ndtri(v).clip(-8, 8).reshape(*[nodes.size] * dimension, *v.shape[1:])
    for axis in range(dimension):
        spline = interpolate.make_interp_spline(nodes, scores, axis=axis)
        scores = np.moveaxis(spline.c, 0, axis)
    scores = interpolate.make_interp_spline(_COMPUTED, scores, axis=-1)(_KEPT)
    knots = (spline.t,) * dimension
    return tuple(
        CurveTable(family, level, interpolate.NdBSpline(knots, scores[..., i, :], k=3))
        for i, level in enumerate(levels)
    )
