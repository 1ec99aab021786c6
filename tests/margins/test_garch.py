import numpy as np
import pytest
from arch.data import sp500

from cotail.margins.garch import fit_garch, garch_path


@pytest.mark.parametrize("unit", [1, 100, 1e-3])
def test_the_sp500_fit_is_the_same_in_any_unit(unit):
    returns = unit * np.log(sp500.load()["Adj Close"]).diff().dropna()
    fit = fit_garch(returns, mean="constant", innovations="student")
    assert fit.converged
    assert [fit.parameters[name] for name in ("alpha", "beta", "nu")] == pytest.approx(
        [0.0995, 0.9002, 6.51], rel=5e-3
    )
    assert fit.residuals.index.equals(returns.index)


def test_a_simulated_path_gives_back_its_parameters_and_innovations():
    z = np.random.default_rng(1).standard_normal(20_001)
    path = garch_path(z, 1e-5, 0.1, 0.8)
    fit = fit_garch(path[:-1])
    assert fit.parameters["omega"] == pytest.approx(1e-5, rel=0.3)
    assert (fit.parameters["alpha"], fit.parameters["beta"]) == pytest.approx((0.1, 0.8), abs=0.03)
    assert np.corrcoef(fit.residuals, z[1:-1])[0, 1] > 0.999
    assert fit.next_volatility == pytest.approx(path[-1] / z[-1], rel=0.05)


def test_an_explosive_process_is_refused():
    with pytest.raises(ValueError, match="alpha \\+ beta < 1"):
        garch_path(np.ones(5), 1, 0.5, 0.5)
