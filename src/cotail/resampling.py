"""The bootstrap, for standard errors and percentile intervals."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from cotail._checks import Array, Seed, as_floats, check_count


def resampled_rows(n: int, rng: np.random.Generator, block: int = 1) -> NDArray[np.int64]:
    """n row numbers drawn with replacement, in circular runs of `block` rows."""
    firsts = rng.integers(n, size=-(-n // block))
    return (firsts[:, None] + np.arange(block)).ravel()[:n] % n


def bootstrap(
    statistic: Callable[[Array], Any],
    data: ArrayLike,
    resamples: int = 200,
    *,
    block: int = 1,
    rng: Seed = None,
) -> Array:
    """`statistic` of each resample of the rows of `data`, stacked along a new first axis.

    A `block` above one keeps serial dependence, such as volatility clustering.
    """
    check_count(resamples, "resamples", minimum=2)
    check_count(block, "block")
    rows = as_floats(data, "data")
    generator = np.random.default_rng(rng)
    draws = (rows[resampled_rows(len(rows), generator, block)] for _ in range(resamples))
    return np.array([statistic(draw) for draw in draws], dtype=float)
