import pickle

import numpy as np
import pandas as pd
import pytest
from pandas.testing import assert_frame_equal, assert_index_equal

import volens

SHORT = {"factors": 1, "draws": 40, "seed": 1}


@pytest.fixture(scope="module")
def panel():
    returns = volens.simulate(205, assets=["w", "x", "y", "z"], seed=1)
    days = pd.bdate_range("2023-01-02", periods=205, tz="Europe/Berlin", name="day")
    prices = (100 * np.exp(returns.cumsum() / 100)).set_axis(days).set_axis(list("BACD"), axis=1)
    prices.iloc[:30, 1] = prices.iloc[50, 2] = np.nan
    return prices.assign(PEG=7.0)


@pytest.fixture(scope="module")
def joint(panel):
    return volens.factors(panel.iloc[:200], **SHORT)


def test_the_tables_are_by_asset_and_on_the_index(panel, joint):
    assert joint.assets == list("BACD") and list(joint.set_aside) == ["PEG"]
    assert_index_equal(joint.volatility.index, panel.index[1:200])
    assert list(joint.volatility["vol_q50"].columns) == joint.assets
    for asset, last in joint.json["last_step"].items():
        assert joint.volatility["vol_q95", asset].iloc[-1] == pytest.approx(
            last["volatility"]["q95"]
        )
    assert joint.covariance.loc["A", "D"] == joint.json["covariance"][1][3]
    assert joint.loadings.loc["C", "factor1"] == pytest.approx(joint.draws["loading[C,1]"].mean())
    assert joint.to_arviz().posterior["phi[A]"].shape[1] == 40
    assert "4 assets" in joint._repr_html_()


def test_a_long_table_and_an_array_give_the_same_fit(panel, joint):
    long = panel.iloc[:200].rename_axis(columns="ticker").stack().rename("close").dropna()
    again = volens.factors(long, **SHORT, columns=joint.assets)
    assert_frame_equal(again.covariance, joint.covariance)
    assert list(again.volatility.index) == list(joint.volatility.index)
    undated = volens.factors(panel.to_numpy()[:200, :4], **SHORT)
    assert list(undated.volatility.index) == list(range(1, 200))


def test_it_is_saved_pickled_and_plotted(joint, tmp_path):
    pair = joint.between("A", "D")
    assert_index_equal(pair.index, joint.volatility.index)
    assert_frame_equal(pickle.loads(pickle.dumps(joint)).between("A", "D"), pair)
    joint.save(tmp_path)
    assert_frame_equal(volens.load(tmp_path).correlation, joint.correlation)
    mean = volens.correlation(tmp_path)["correlation_q50"].to_numpy()
    assert np.allclose(joint.plot().axes[1].lines[0].get_ydata(), mean)
    assert joint.plot_correlation().images[0].get_array().shape == (4, 4)


def test_a_portfolio_is_given_in_any_form_and_its_parts_add_up(joint, tmp_path, monkeypatch):
    held = {"A": 0.7, "D": -0.2}
    ahead = joint.forecast(3, weights=held)
    assert list(ahead.portfolio.index) == [1, 2, 3]
    assert ahead.contributions["es_0.01"].sum() == pytest.approx(ahead.portfolio.loc[1, "es_0.01"])
    total = ahead.portfolio.loc[3, "cumulative_sd"]
    assert ahead.cumulative_contributions["sd"].sum() == pytest.approx(total)
    monkeypatch.chdir(tmp_path)
    (tmp_path / "held.csv").write_text("A,0.7\nD,-0.2\n")
    lots = pd.Series([0.35, -0.2, 0.35, 0.5], ["A", "D", "A", "Cash"])
    for weights in (pd.Series(held), lots, "held.csv", tmp_path / "held.csv"):
        assert_frame_equal(volens.forecast(joint, 3, weights=weights).portfolio, ahead.portfolio)
    with pytest.raises(volens.InputError, match="GOLD"):
        joint.forecast(weights={"GOLD": 1})


def test_a_forecast_without_weights_is_of_the_assets(joint):
    ahead = joint.forecast(2)
    assert ahead.portfolio is None and ahead.contributions is None
    assert list(ahead.volatility["q50"].columns) == joint.assets
    assert ahead.volatility.loc[2, "q95"].tolist() == ahead.json["steps"][1]["volatility"]["q95"]
    assert ahead.covariance.loc["A", "D"] == ahead.json["covariance"][1][3]
    assert ahead.minimum_variance_weights.sum() == pytest.approx(1)


def test_it_is_updated_and_backtested(panel, joint):
    newer = joint.update(panel, weights="equal")
    assert_index_equal(newer.volatility.index, panel.index[1:])
    assert newer.json["portfolio"]["var"]["0.01"] < 0
    assert_frame_equal(volens.update(joint, panel).covariance, newer.covariance)
    test = volens.backtest(panel, last=10, weights="equal", **SHORT)
    assert_index_equal(test.days.index, panel.index[-10:])
    assert list(test.joint.index) == ["factor", "ewma", "dcc", "dcc_t"]
    assert list(volens.backtest(joint, last=5).days.index) == list(panel.index[195:200])
