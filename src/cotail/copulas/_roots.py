"""Many monotone equations at once."""

from collections.abc import Callable
from typing import Any

import numpy as np

from cotail._checks import Array

_LIMIT = 709.0  # on a log or logit scale, the end of double precision
_MAX_STEPS = 200


def solve_increasing(residual: Callable[[Array, Any], tuple[Array, Array]], start: Array) -> Array:
    """The least x at which each increasing function reaches zero, by Newton's method.

    `residual(x, rows)` gives values and slopes of the equations `rows`. Each root stays in a
    bracket, which is halved wherever Newton's step leaves it or stalls, so a jump is found too.
    """
    roots = np.empty(start.size)
    rows = np.arange(start.size)
    x = np.clip(start, -_LIMIT, _LIMIT)
    low, high = np.full(x.size, -_LIMIT), np.full(x.size, _LIMIT)
    last_step = step_before = high - low
    for _ in range(_MAX_STEPS):
        value, slope = residual(x, rows)
        below = value < 0
        low, high = np.where(below, x, low), np.where(below, high, x)
        step = value / slope
        newton = x - step
        sound = (newton >= low) & (newton <= high) & (np.abs(step) <= step_before / 2)
        sound &= slope < np.inf
        # Newton's error is about the square of the last residual.
        done = sound & (np.abs(value) < 1e-7) & (np.abs(step) < 1e-7)
        if not sound.all():
            middle = np.sinh((np.arcsinh(low) + np.arcsinh(high)) / 2)
            closed = ~sound & (high - low <= 2e-15 * np.maximum(1, np.abs(high)))
            newton = np.where(sound, newton, np.where(closed, high, middle))
            done |= closed
        x, last_step, step_before = newton, np.abs(newton - x), last_step
        roots[rows] = x
        if done.all():
            break
        if done.any():
            state = (rows, x, low, high, last_step, step_before)
            rows, x, low, high, last_step, step_before = (values[~done] for values in state)
    return roots
