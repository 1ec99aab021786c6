"""Copula quantile curves, and regression on them for any family."""

from cotail.quantile_regression.fit import (
    QuantileFit,
    check_loss,
    quantile_curve,
    quantile_regression,
    quantile_regressions,
)

__all__ = [
    "QuantileFit",
    "check_loss",
    "quantile_curve",
    "quantile_regression",
    "quantile_regressions",
]
