import numpy as np
import pandas as pd
import pytest

from cotail import copulas
from cotail.correlation.conditional import sample_pairs
from cotail.correlation.degrees_of_freedom import fit_nu
from cotail.correlation.laws import Discrete, FisherNormal
from cotail.correlation.mixture import CorrelationMixture
from cotail.correlation.scar import fit_scar
from cotail.replication.papers import manner_segers2009 as paper
from cotail.replication.papers import manner_segers2009_application as application

LEVELS = application.SAMPLES["Dow and NASDAQ"].levels


@pytest.mark.parametrize("nu", [2, 2.3, 15, 400])
@pytest.mark.parametrize("rho", [-0.5, 0.5, 0.999])
def test_static_formulas_match_the_student_copula(rho, nu):
    copula, u = copulas.Student(rho, nu), np.array([0.08, 4e-6])
    assert paper.static_tail(u, rho, nu) == pytest.approx(copula.cdf(u, u) / u, rel=1e-6, abs=0)
    assert paper.rho_from_limit(copula.lambda_lower, nu) == pytest.approx(rho)
    mixture = CorrelationMixture(Discrete(rho), nu)
    two_terms = mixture.limit + mixture.second_order * 0.01 ** (2 / nu)
    assert paper.expanded_tail(0.01, rho, nu) == pytest.approx(two_terms)


def test_simulated_paths_have_the_stated_mean_correlation():
    path = paper.scar_process(0.2).sample(1_000_000, rng=1)
    assert np.tanh(path).mean() == pytest.approx(0.5, abs=0.015)


def test_plain_fit_is_the_librarys():
    u = sample_pairs(np.full(500, 0.5), 4, rng=1)
    fit = fit_nu(u)
    assert paper.plain_fit(u) == pytest.approx((fit.nu, fit.rho), rel=1e-4)


@pytest.mark.parametrize("nu", [12, np.inf])
def test_closest_mixture_finds_a_true_row_and_refuses_a_rising_one(nu):
    row = CorrelationMixture(FisherNormal(0.7, 0.5), nu).tail_dependence([*LEVELS, 0])
    assert paper.closest_mixture(LEVELS, row, nu) < 1e-5
    assert paper.closest_mixture(LEVELS, row[::-1], nu) > 0.03


@pytest.mark.parametrize("moves", [True, False])
def test_joint_fit_recovers_nu_and_finds_a_rise_only_if_the_correlation_moves(moves):
    rng = np.random.default_rng(1)
    path = paper.scar_process(0.1).sample(3000, rng) if moves else np.full(3000, 0.55)
    u = sample_pairs(path, 5, rng)
    row = application.static_half(u, LEVELS)
    row |= application.joint_half(u, row["static nu"], LEVELS, fit_scar(u))
    assert 1 / row["joint nu"] == pytest.approx(1 / 5, abs=0.06)
    assert row["LR against the Gaussian"] > 10
    assert (application.rise_in_nu(pd.DataFrame([row]))[0] > application.CRITICAL_Z) == moves


def test_bootstrap_errors_match_the_scatter_over_samples():
    samples = [sample_pairs(np.full(800, 0.5), 5, rng=seed) for seed in range(60)]
    rows = pd.DataFrame([application.static_half(u, LEVELS) for u in samples])
    errors = application.static_errors(samples[0], LEVELS, np.random.default_rng(0))
    assert errors["static lambda error"] == pytest.approx(rows["static lambda"].std(), rel=0.4)
    assert errors["static nu error"] == pytest.approx((1 / rows["static nu"]).std(), rel=0.4)


def test_each_criterion_can_hold_and_fail():
    names = [f"{m} {x}" for m in ("static", "dynamic") for x in ("nu", "lambda_year", "lambda")]
    rows = pd.DataFrame(
        [[5, 0.3, 0.25, np.inf, 0.27, 0], [5, 0.3, 0.25, 4, 0.3, 0.28]], columns=names
    )
    rows["joint nu"], rows["printed nu"] = [40, 4], np.inf
    rows["LR against the static nu"], rows["LR against the Gaussian"] = 9.0, [1.0, 9.0]
    margins = application.margins_of_safety(rows)
    assert (margins.loc[0] > 0).all()
    assert (margins.loc[1] < 0).all()
