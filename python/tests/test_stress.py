import pandas as pd
import pytest

import volens


@pytest.fixture(scope="module")
def fit():
    returns = volens.simulate(300, assets=list("ABCD"), seed=1)
    return volens.factors(returns, model="dynamic", input="returns", seed=1)


def test_given_returns_condition_the_forecast(fit):
    given = pd.Series({"A": -3.0, "B": -2.0})
    ahead = fit.forecast(2, given=given, weights={"A": 1}, return_kind="simple", paths=1000)
    assert ahead.stressed_returns.loc["B"].tolist() == [-2, 0, -2, -2, -2]
    assert ahead.stressed_returns.loc["C", "sd"] ** 2 == pytest.approx(
        ahead.covariance.loc["C", "C"], rel=1e-4
    )
    assert ahead.portfolio.loc[1, "var_0.01"] == -3


def test_the_least_variance_weights_keep_their_bounds(fit):
    ahead = fit.forecast(1, long_only=True, max_weight=0.26, paths=1000)
    assert ahead.stressed_returns is None
    assert ahead.minimum_variance_weights.max() == 0.26
    with pytest.raises(ValueError, match="max_weight"):
        fit.forecast(1, max_weight=0.2)
