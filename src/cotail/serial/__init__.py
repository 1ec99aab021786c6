"""Serial dependence seen through copulas."""

from cotail.serial.concordance import auto_concordance
from cotail.serial.gaussian_ar import GaussianAR, order_test

__all__ = ["GaussianAR", "auto_concordance", "order_test"]
