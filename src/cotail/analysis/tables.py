"""A study as tidy tables, from which the CSV files, the JSON and the report are all made."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd

from cotail.analysis.portfolio import shares
from cotail.analysis.study import Pair, PairView, Study

Row = dict[str, Any]


def study_tables(study: Study) -> dict[str, pd.DataFrame]:
    by_pair = {
        "tails": _tails,
        "copulas": _copulas,
        "risk": _risk,
        "quantiles": _quantiles,
        "tail_curves": _tail_curves,
    }
    tables = {"series": _series(study), "auto_concordance": _auto_concordance(study)}
    return {name: pd.DataFrame(rows) for name, rows in tables.items()} | {
        name: pd.DataFrame(
            {"x": pair.names[0], "y": pair.names[1], "returns": label, **row}
            for pair in study.pairs
            for label, view in pair.views.items()
            for row in rows_of(pair, view)
        )
        for name, rows_of in by_pair.items()
    }


def _series(study: Study) -> Iterator[Row]:
    for series, weight in zip(study.series, shares(list(study.weights.values())), strict=True):
        returns, garch = study.returns[series.name], series.garch
        yield {
            "series": series.name,
            "weight": weight,
            **returns.agg(["mean", "std", "min", "max"]),
            **{f"garch_{name}": value for name, value in garch.parameters.items()},
            "garch_converged": garch.converged,
            "garch_on_bound": garch.on_bound,
            "next_volatility": garch.next_volatility,
        }


def _auto_concordance(study: Study) -> Iterator[Row]:
    for series in study.series:
        for label, view in series.views.items():
            for of, table in (("value", view.direction), ("absolute value", view.size)):
                for row in table.reset_index().to_dict("records"):
                    yield {"series": series.name, "returns": label, "of": of, **row}


def _tails(pair: Pair, view: PairView) -> Iterator[Row]:
    counts = ("tail", "verdict", "k", "joint", "by_chance", "p_chance", "if_gaussian", "p_gaussian")
    poon = ("chi_bar", "chi_bar_se", "p_value", "chi", "chi_se", "k")
    for extremes in view.tails.values():
        low, high = extremes.naive.interval
        yield {
            **{name: getattr(extremes, name) for name in counts},
            "naive_lambda": extremes.naive.estimate,
            "naive_low": low,
            "naive_high": high,
            "naive_k": extremes.naive.k,
            **{f"poon_{name}": getattr(extremes.poon, name, np.nan) for name in poon},
        }


def _copulas(pair: Pair, view: PairView) -> Iterator[Row]:
    for fit in view.ranking.fits:
        copula = fit.copula
        row: Row = {"family": fit.family.name}
        for at in range(2):
            present = at < fit.n_parameters
            row |= {
                f"parameter_{at + 1}": fit.family.parameter_names[at] if present else None,
                f"estimate_{at + 1}": fit.parameters[at] if present else np.nan,
                f"stderr_{at + 1}": fit.stderr[at] if present else np.nan,
            }
        yield row | {
            "loglik": fit.loglik,
            "aic": fit.aic,
            "bic": fit.bic,
            "bic_gap": fit.bic - view.ranking.best.bic,
            "lambda_lower": copula.lambda_lower,
            "lambda_upper": copula.lambda_upper,
            "lambda_lower_at_1pct": float(copula.cdf(0.01, 0.01)) / 0.01,
            "converged": fit.converged,
            "on_bound": bool(fit.at_bound),
        }


def _risk(pair: Pair, view: PairView) -> Iterator[Row]:
    weight_x, weight_y = shares(pair.weights)
    families = {"best": view.ranking.best.family.name, "gaussian": "Gaussian"}
    for model, risk in view.risk.items():
        held = {"weight_x": weight_x, "weight_y": weight_y}
        yield {**held, "model": model, "family": families.get(model), **risk}


def _quantiles(pair: Pair, view: PairView) -> Iterator[Row]:
    bad, typical = np.quantile(view.x, [0.01, 0.5])
    for fit in view.quantiles:
        yield {
            "p": fit.p,
            "family": fit.family.name,
            "estimate": fit.parameters[0],
            "stderr": fit.stderr[0],
            "tau": fit.copula.tau,
            "coverage": fit.coverage,
            "y_at_median_x": float(fit.predict([typical])[0]),
            "y_at_1pct_x": float(fit.predict([bad])[0]),
            "identified": not fit.flat,
            "on_bound": bool(fit.at_bound),
        }


def _tail_curves(pair: Pair, view: PairView) -> Iterator[Row]:
    for tail, extremes in view.tails.items():
        for row in extremes.curves.reset_index().to_dict("records"):
            yield {"tail": tail, **row}
