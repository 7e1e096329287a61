import pickle

import numpy as np
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal, assert_index_equal

import volens

DYNAMIC = {"model": "dynamic", "input": "returns", "seed": 1}


@pytest.fixture(scope="module")
def panel():
    days = pd.bdate_range("2023-01-02", periods=305, name="day")
    returns = volens.simulate(305, assets=list("ABCD"), seed=1).set_axis(days)
    returns.iloc[:270, 1] = np.nan
    return returns


@pytest.fixture(scope="module")
def moving(panel):
    return volens.factors(panel.iloc[:303], **DYNAMIC)


def test_the_tables_are_filtered_and_on_the_index(panel, moving):
    assert moving.json["factor_model"] == "dynamic" and moving.leaders == []
    assert_index_equal(moving.volatility.index, panel.index[:303])
    assert moving.volatility["vol_q50", "B"].isna().sum() == 270
    assert moving.summary().loc["own_nu", "q5"] > 3
    last = moving.between("A", "C")["correlation_q50"].iloc[-1]
    assert last == pytest.approx(moving.correlation.loc["A", "C"], abs=0.05)
    assert "filter" in moving._repr_html_()
    assert "filter" in moving.plot().axes[0].get_title()
    assert len(moving.plot_correlation().get_xticks()) == 4


def test_what_needs_draws_says_that_there_are_none(panel, moving):
    assert moving.draws.empty
    for method in (moving.to_arviz, lambda: moving.to_arviz(flat=True), moving.plot_draws):
        with pytest.raises(volens.InputError, match="has no draws"):
            method()
    with pytest.raises(volens.InputError, match=r"chains.* is for the exact model"):
        volens.factors(panel, chains=2, **DYNAMIC)


def test_every_copy_updates_and_forecasts_as_a_fresh_fit_does(panel, moving, tmp_path):
    moving.save(tmp_path / "fit")
    fresh = volens.forecast(panel, 2, **DYNAMIC)
    for copy in (moving, volens.load(tmp_path / "fit"), pickle.loads(pickle.dumps(moving))):
        ahead = copy.update(panel).forecast(2)
        assert_frame_equal(ahead.covariance, fresh.covariance, check_exact=True)


def test_the_model_makes_data_a_panel_in_a_backtest(panel):
    test = volens.backtest(panel, last=5, factors=2, **DYNAMIC)
    assert (test.json["filter"], test.json["factors"], len(test.days)) == (True, 2, 5)
    assert volens.backtest(panel, last=5, **DYNAMIC).json["assets"] == list("ABCD")


def test_the_report_leads_with_a_portfolio(moving):
    with pytest.warns(volens.VolensWarning):
        page = moving.report(weights={"A": 5e4, "C": -1e4}, title="<Fund>", levels=0.025, steps=3)
    for text in ("<h1>&lt;Fund&gt;<", "2.5% level", "next 3 trading days", "50,000 long"):
        assert text in page
