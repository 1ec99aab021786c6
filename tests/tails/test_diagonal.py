import numpy as np
import pytest

from cotail.tails.diagonal import diagonal_slopes


def estimates(result):
    return [result.secant, result.least_squares, result.mixture]


def test_a_case_worked_by_hand():
    # Both ranks are at most 1, 2, 3 in 0, 2, 2 of the nine pairs.
    result = diagonal_slopes(range(1, 10), [2, 1, 9, 3, 4, 5, 6, 7, 8])
    assert result.k == 3
    assert estimates(result) == pytest.approx([2 / 3, 10 / 14, (-8 + 14 * 14 + 9 * 18) / 584])


@pytest.mark.parametrize("tail", ["lower", "upper"])
def test_comonotone_series_give_one(tail):
    x = np.random.default_rng(1).normal(size=200)
    assert estimates(diagonal_slopes(x, np.exp(x), tail)) == pytest.approx([1, 1, 1])


def test_only_the_dependent_tail_shows_dependence():
    x, y = np.random.default_rng(2).random((2, 10_000))
    y = np.where(x < 0.2, x, 0.2 + 0.8 * y)
    assert diagonal_slopes(x, y, "lower").least_squares == pytest.approx(1)
    assert diagonal_slopes(x, y, "upper").least_squares < 0.05


def test_the_mixture_estimator_is_centred_where_the_others_are_biased():
    rng = np.random.default_rng(3)
    x, y = rng.random((2, 100_000))
    y = np.where(rng.random(x.size) < 0.3, x, y)
    result = diagonal_slopes(x, y, k=20_000)
    assert result.mixture == pytest.approx(0.3, abs=0.015)
    assert result.secant == pytest.approx(0.3 + 0.7 * 0.2, abs=0.015)


def test_ties_do_not_make_the_order_of_rows_matter():
    rng = np.random.default_rng(4)
    pairs = np.round(rng.normal(size=(300, 2)) + rng.normal(size=(300, 1)))
    assert diagonal_slopes(*pairs.T) == diagonal_slopes(*rng.permutation(pairs).T)


@pytest.mark.parametrize(
    ("options", "message"),
    [({"k": 10}, "k must be below"), ({"k": 0}, "k must be"), ({"tail": "left"}, "tail must be")],
)
def test_bad_options_are_refused_by_name(options, message):
    with pytest.raises(ValueError, match=message):
        diagonal_slopes(range(10), range(10), **options)
