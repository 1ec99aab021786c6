"""The criteria of Bouyé's chapters 2 and 3 that several notebooks apply to different samples.

Each function returns the `holds` and `evidence` of its findings, by their declared names.
"""

from typing import Any

import numpy as np
import pandas as pd
from scipy.special import ndtri

from cotail.copulas import Gaussian
from cotail.ranks import pseudo_observations
from cotail.replication.papers.bouye2003_ch3 import (
    MARKETS,
    MODELS,
    PORTFOLIOS,
    SIGNS,
    Study,
    legs,
)
from cotail.tails.empirical import tail_curves

Outcomes = dict[str, dict[str, Any]]


def of_joint_losses(returns: pd.DataFrame) -> Outcomes:
    level = 0.05
    gaussian = float(Gaussian.fit(pseudo_observations(returns)).copula.cdf(level, level)) / level
    observed = tail_curves(returns["UK"], returns["France"], "lower", [level]).iloc[0]
    return {
        "gaussian_misses_joint_losses": {
            "holds": observed["lambda_low"] > gaussian,
            "evidence": "λ(5%) is {lambda:.2f} (95% band {lambda_low:.2f} to {lambda_high:.2f}); "
            "the Gaussian copula gives {0:.2f}.".format(gaussian, **observed),
        }
    }


def of_fits(study: Study, cox: pd.DataFrame) -> Outcomes:
    shapes = [law.xi for law in study.margins.values()]
    rejected = (cox < ndtri(0.05)).sum()
    # Rounded, so that a tie between pairs is not settled by the last digit.
    closest = {key: copula.lambda_upper.round(9).argmax() for key, copula in study.copulas.items()}
    alike = sum(len({closest[model, x] for model in MODELS}) == 1 for x in study.patterns)
    return {
        "frechet_extremes": {
            "holds": min(shapes) > 0,
            "evidence": f"The six shapes ξ = −τ run from {min(shapes):.2f} to {max(shapes):.2f}.",
        },
        "same_closest_pair": {
            "holds": alike == len(study.patterns),
            "evidence": f"They pick the same pair in {alike} of {len(study.patterns)} patterns.",
        },
        "husler_reiss_not_rejected": {
            "holds": rejected.sum() == 0,
            "evidence": f"Of {len(cox)} patterns, it is rejected against Gumbel in "
            f"{rejected['Gumbel']} and against Joe–Hu in {rejected['Joe-Hu']}. "
            f"The lowest statistic is {cox.min(axis=None):.2f}.",
        },
    }


def of_countries(study: Study) -> Outcomes:
    """Claims about Germany, the US and Japan, which other markets cannot test."""
    shapes = {side: [study.margins[market, side].xi for market in MARKETS] for side in SIGNS}
    listed = [
        f"{side}ima: " + ", ".join(f"{x} {xi:.2f}" for x, xi in zip(MARKETS, values, strict=True))
        for side, values in shapes.items()
    ]
    count = (study.copula_table()["ldv"] == 2).sum()
    return {
        "japan_heaviest_germany_lightest": {
            "holds": all(values == sorted(values) for values in shapes.values()),
            "evidence": f"ξ of the {'; of the '.join(listed)}.",
        },
        "germany_japan_closest": {
            "holds": 2 * count > len(study.patterns),
            "evidence": f"They are the inner pair in {count} of {len(study.patterns)} patterns.",
        },
    }


def of_risk(risk: pd.DataFrame, stress: pd.DataFrame) -> Outcomes:
    """From a table laid out like Table 3.6, and the matching one like Table 3.4."""
    var = -risk[["VaR 10y", "VaR 50y"]].to_numpy().reshape(len(MODELS), -1, 2)
    spread = (var.max(axis=0) / var.min(axis=0) - 1).max()
    first_two = (var[:2].max(axis=0) / var[:2].min(axis=0) - 1).max()

    def one_by_one(pattern: str, years: int) -> list[float]:
        return [abs(stress.at[f"{side}ima / {years} years", x]) for x, side in legs(pattern)]

    summed = [
        [np.dot(held, one_by_one(pattern, years)) for years in (10, 50)]
        for pattern, holdings in PORTFOLIOS.items()
        for held in holdings.values()
    ]
    shares = var / np.array(summed)
    return {
        "copulas_agree_on_risk": {
            "holds": spread < 0.05,
            "evidence": f"The largest gap is {spread:.1%}. Without Joe–Hu, whose ν = 0 is our "
            f"assumption, it is {first_two:.1%}.",
        },
        "var_below_summed_stress": {
            "holds": shares.max() < 1,
            "evidence": f"VaR is {shares.min():.1%} to {shares.max():.1%} of the sum.",
        },
    }
