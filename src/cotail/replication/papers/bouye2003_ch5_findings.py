"""The criteria of chapter 5's findings, so that every sample is judged by the same code.

Each function bears its finding's name and returns the arguments of `Section.finding`. Those that
take a `table` expect one from `bouye2003_ch5.estimates`.
"""

from itertools import product
from typing import TypedDict

import numpy as np
import pandas as pd

from cotail._checks import TAILS
from cotail.replication.papers import bouye2003_ch5 as ch5
from cotail.replication.papers.bouye2003_ch5_shuffles import Gain
from cotail.tails.empirical import tail_curves

CRITICAL = 1.96
# A permutation test at 5% rejects when the data rank among the top 2 of 40, themselves included.
SHUFFLES, _RIVALS_NEEDED = 39, 2


class Outcome(TypedDict):
    holds: bool
    evidence: str


def significant(table: pd.DataFrame) -> pd.DataFrame:
    """Which estimates exceed their value under independence by 1.96 standard errors."""
    above = {
        name: table[name] - value > CRITICAL * table[f"{name} se"]
        for name, value in ch5.AT_INDEPENDENCE.items()
        if name in table
    }
    return pd.DataFrame(above)


def dependent_at_every_quantile(table: pd.DataFrame) -> Outcome:
    found = significant(table)["rho"]
    return Outcome(holds=found.all(), evidence=f"{found.sum()} of {found.size} are significant.")


def yen_mark_asymmetry(table: pd.DataFrame) -> Outcome:
    yen, mark = (table.loc[(pair, "95%"), "rho drift"] for pair in ("JPY on DEM", "DEM on JPY"))
    return Outcome(
        holds=yen < -CRITICAL and mark > CRITICAL,
        evidence=f"From 5% to 95%, ρ changes by {yen:+.1f} standard errors for JPY on DEM and by "
        f"{mark:+.1f} for DEM on JPY.",
    )


def tails_change_with_quantile(table: pd.DataFrame) -> Outcome:
    theta, delta = table.loc[("GBP on DEM", "95%"), ["theta drift", "delta drift"]]
    return Outcome(
        holds=theta < -CRITICAL or delta > CRITICAL,
        evidence=f"From 5% to 95%, θ changes by {theta:+.1f} standard errors and δ by "
        f"{delta:+.1f}.",
    )


def weekly_efficiency(gain: Gain, weeks: int, rng: np.random.Generator) -> Outcome:
    """A permutation test, with a statistic from `bouye2003_ch5_shuffles`."""
    observed = gain(np.arange(weeks))
    shuffled = np.array([gain(rng.permutation(weeks)) for _ in range(SHUFFLES)])
    rivals = np.count_nonzero(shuffled >= observed)
    return Outcome(
        holds=bool(rivals >= _RIVALS_NEEDED),
        evidence=f"BB7 saves {observed:.2%} of the loss, against {shuffled.mean():.2%} on shuffled "
        f"weeks; {rivals} of {SHUFFLES} shuffles save as much.",
    )


def bb7_beats_gaussian(scores: pd.DataFrame) -> Outcome:
    lead = 2 * (scores.loc["BB7"] - scores.loc["Gaussian"])
    leads = ", ".join(f"{pair} {value:+.1f}" for pair, value in lead.items())
    return Outcome(holds=(lead > 0).all(), evidence=f"BB7's advantage in AIC: {leads}.")


def bb3_fits_best(scores: pd.DataFrame, row: str = "BB3") -> Outcome:
    others = scores.drop(["BB3", ch5.MISBRACKETED])
    lead, rivals = 2 * (scores.loc[row] - others.max()), others.idxmax()
    leads = ", ".join(f"{pair} {lead[pair]:+.1f} on {rivals[pair]}" for pair in scores)
    return Outcome(holds=(lead > 0).all(), evidence=f"BB3's advantage in AIC: {leads}.")


def stronger_away_from_median(table: pd.DataFrame) -> Outcome:
    outer = table[table.index.isin(["5%", "95%"], level="level")]
    found = outer.filter(like="rise").max(axis=1).groupby("pair").max() > CRITICAL
    return Outcome(holds=found.mean() > 0.5, evidence=f"{found.sum()} of {found.size} pairs do.")


def daily_own_lags(table: pd.DataFrame) -> Outcome:
    outer = table[table.index.isin(["5%", "50%", "95%"], level="level")]
    found = significant(outer.loc[["GBP", "DEM", "JPY"]])
    counts = found.sum(axis=1).groupby("pair").sum()
    listed = ", ".join(f"{name} {count}" for name, count in counts.items())
    mark = found.loc[("DEM", "95%"), "theta"]
    return Outcome(
        holds=mark and counts["GBP"] + counts["JPY"] == 0,
        evidence=f"For DEM, θ at 95% is {'' if mark else 'not '}significant. "
        f"Significant estimates, of six each: {listed}.",
    )


def majors_apart_from_pesos(returns: pd.DataFrame) -> Outcome:
    share = len(returns) ** -0.5  # also the chance of a joint extreme under independence
    cases = list(product(("GBP", "DEM", "JPY"), ("ARS", "CLP", "COP"), TAILS))
    count = sum(
        tail_curves(returns[major], returns[peso], tail, share)["lambda_low"].iloc[0] > share
        for major, peso, tail in cases
    )
    return Outcome(holds=count <= 2, evidence=f"{count} of {len(cases)} bands lie above it.")
