import numpy as np
import pytest
from conftest import QUICK
from pandas.testing import assert_index_equal

import volens


def test_the_term_structure_is_the_annualised_volatility_of_the_sum(prices):
    ahead = volens.fit(prices, **QUICK).forecast(5, paths=20_000)
    yearly = ahead["cumulative_sd"] * np.sqrt(252 / np.arange(1, 6))
    assert ahead["term_expected"].tolist() == pytest.approx(yearly.tolist(), rel=0.05)
    assert (ahead["term_q5"] < ahead["term_expected"]).all()
    assert (ahead["term_expected"] < ahead["term_q95"]).all()


def test_a_backtest_scores_each_horizon(prices):
    test = volens.backtest(prices, last=30, horizons=[2, 5], **QUICK)
    assert_index_equal(test.horizons.index, prices.index[-30:])
    squares = test.days["return"] ** 2
    ratios = (squares.rolling(5).sum().shift(-4) / test.horizons["variance_5"]).dropna()
    loss = (ratios - np.log(ratios) - 1).mean()
    # The forecast of the squares also holds the mean, which is small.
    assert test.horizon_scores.loc[(5, "sv"), "qlike"] == pytest.approx(loss, rel=0.01)
    assert volens.backtest(prices, last=5, **QUICK).horizons is None
