"""Ranks as a stand-in for unknown margins."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from cotail._checks import Array, as_floats


def average_ranks(sample: Array) -> Array:
    """Ranks from 1 to n of one series; tied values share the mean of their ranks.

    SciPy's `rankdata` does the same, but importing `scipy.stats` takes half a second.
    """
    _, group, counts = np.unique(sample, return_inverse=True, return_counts=True)
    return (np.cumsum(counts) - (counts - 1) / 2)[group]


def pseudo_observations(data: ArrayLike) -> Any:
    """Each column's ranks divided by n + 1, in the container that `data` came in.

    Ties share their mean rank, so the order of the rows does not matter. A NaN stays NaN and
    does not count in its column's n.
    """
    values = as_floats(data, "data")
    if values.ndim not in (1, 2) or values.size == 0:
        raise ValueError(f"data must be a series or a table with rows, got shape {values.shape}")
    columns = values.reshape(len(values), -1)
    uniforms = np.full(columns.shape, np.nan)
    for j, column in enumerate(columns.T):
        present = ~np.isnan(column)
        uniforms[present, j] = average_ranks(column[present]) / (present.sum() + 1)
    uniforms = uniforms.reshape(values.shape)
    if not hasattr(data, "iloc"):
        return uniforms
    labelled: Any = data
    labelled = labelled.astype(float).copy()
    labelled.iloc[:] = uniforms
    return labelled
