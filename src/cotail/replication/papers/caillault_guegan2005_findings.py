"""The criteria for Caillault and Guégan's conclusions, applied alike to every sample.

Each gives the `holds` and `evidence` of the finding that it is named for.
"""

from collections.abc import Mapping
from typing import Any

import numpy as np
import pandas as pd

from cotail.copulas import Fit, Gaussian
from cotail.replication.papers.caillault_guegan2005 import MATCHED, Pair, finite_level

Outcome = Mapping[str, Any]
Pairs = Mapping[str, Pair]


def tail_dependence(pairs: Pairs) -> Outcome:
    above = [
        naive.interval[0] > finite_level(Gaussian.from_tau(pair.tau), tail, naive.k / naive.n)
        for pair in pairs.values()
        for tail, naive in pair.tails.items()
    ]
    evidence = f"{sum(above)} of {len(above)} intervals lie above the Gaussian value."
    return {"holds": all(above), "evidence": evidence}


def asymmetry(pairs: Pairs) -> Outcome:
    # The two tails share no days, so their bootstrap draws are all but independent.
    intervals = {
        name: np.quantile(
            pair.tails["lower"].replicates - pair.tails["upper"].replicates, [0.05, 0.95]
        )
        for name, pair in pairs.items()
    }
    (low, high), *others = intervals.values()
    listed = ", ".join(f"{name} [{a:.2f}, {b:.2f}]" for name, (a, b) in intervals.items())
    holds = low <= 0 <= high and all(interval[0] > 0 for interval in others)
    return {"holds": holds, "evidence": f"90% intervals of λL − λU: {listed}."}


def mixtures_match(pairs: Pairs) -> Outcome:
    solved = [pair.matched[name][1] == "solved" for pair in pairs.values() for name in MATCHED]
    evidence = f"{sum(solved)} of {len(solved)} mixtures have a solution."
    return {"holds": np.mean(solved) > 0.5, "evidence": evidence}


def distance_choice(pairs: Pairs) -> Outcome:
    nearest = {name: pair.distances.idxmin() for name, pair in pairs.items()}
    holds = [model.startswith("Student") for model in nearest.values()] == [True, False, False]
    return {"holds": holds, "evidence": f"Least D²: {_listed(nearest)}."}


def aic_choice(fits: Mapping[str, Mapping[str, Fit]]) -> Outcome:
    best = {pair: least_aic(models) for pair, models in fits.items()}
    holds = list(best.values()) == ["Student", "Gum + Surv Gum", "Student"]
    return {"holds": holds, "evidence": f"Least AIC: {_listed(best)}."}


def least_aic(models: Mapping[str, Fit]) -> str:
    return min(models, key=lambda name: models[name].aic)


def value_at_risk_close(table_9: pd.DataFrame) -> Outcome:
    def within_two_errors(first: str, second: str) -> pd.Series:
        error = np.hypot(table_9[f"{first} se"], table_9[f"{second} se"])
        return (table_9[first] - table_9[second]).abs() <= 2 * error

    simulated = ["MC VaR 1", "MC VaR 2"]
    gaps = (table_9[simulated].div(table_9["historical"], axis=0) - 1).abs().to_numpy()
    close = gaps <= 0.25
    within = pd.concat(within_two_errors(name, "historical") for name in simulated)
    alike = within_two_errors(*simulated)
    evidence = (
        f"{close.sum()} of {close.size} simulated quantiles are within a quarter of the historical "
        f"one, and the farthest is {gaps.max():.0%} off; {within.sum()} are within two errors of "
        f"it. The two copulas are within two errors of each other in {alike.sum()} of {alike.size}."
    )
    return {"holds": close.all() and within.any(), "evidence": evidence}


def _listed(choices: Mapping[str, str]) -> str:
    return "; ".join(f"{pair} {model}" for pair, model in choices.items())
