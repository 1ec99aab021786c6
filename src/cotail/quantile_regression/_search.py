"""Global minimisation of a rough loss over the unit cube, with its bootstrap as a by-product."""

from collections.abc import Callable
from itertools import product

import numpy as np

from cotail._checks import Array

# Steps per axis of the first grid, by dimension. Powers of two keep every point exact in binary,
# so that a point reached twice is recognised and two machines walk the same lattice.
FIRST_STEPS = {1: 64, 2: 16, 3: 8}
LAST_STEPS = 4096
# Once the resamples pick this many different points, the lattice resolves their spread.
RESOLVED = 16


def lattice_search(losses: Callable[[Array], Array], dimension: int) -> Array:
    """Minimise several weightings of one loss at once, without derivatives.

    `losses` maps m points, shape (m, dimension), to shape (m, weightings). Column 0 is the loss
    of interest and the others are its resamples. The result has one minimiser per column.

    A full grid comes first, so no basin is missed for want of a start. The step is then halved
    again and again around the best points so far, wherever they lie, which follows several local
    minima together.
    """
    steps = FIRST_STEPS[dimension]
    points = np.array(list(product(np.linspace(0, 1, steps + 1), repeat=dimension)))
    values = losses(points)
    moves = np.array(list(product((-1, 0, 1), repeat=dimension)))
    seen = set(map(tuple, points.tolist()))
    while steps < LAST_STEPS:
        steps *= 2
        centres = np.argsort(values[:, 0], kind="stable")[: 3 * dimension**2 + 1]
        winners = np.unique(values.argmin(axis=0))
        if len(winners) < RESOLVED:
            centres = np.union1d(centres, winners)
        around = np.clip(points[centres, None] + moves / steps, 0, 1).reshape(-1, dimension)
        fresh = sorted(set(map(tuple, around.tolist())) - seen)
        seen.update(fresh)
        points = np.vstack([points, fresh])
        values = np.vstack([values, losses(np.array(fresh))])
    return points[values.argmin(axis=0)]
