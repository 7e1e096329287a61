"""Series that are modelled as they are."""

from pathlib import Path

import pandas as pd
import pytest

import volens

MACRO = Path(__file__).parents[2] / "examples" / "macro.csv"


def test_the_fan_starts_where_the_series_stands():
    rate = pd.read_csv(MACRO, index_col="date", parse_dates=True)["unemployment"]
    fixed = {"mu": -3, "phi": 0.9, "sigma": 0.5}
    fit = volens.fit(rate.to_period("Q"), input="values", fix=fixed, ess=200, seed=1)
    ahead = fit.forecast(4, paths=10_000)

    assert fit.reliable
    assert fit.json["annual_volatility"] is None
    assert list(fit.volatility["return"]) == list(rate)
    assert list(ahead.columns[:5]) == ["fan_q5", "fan_q25", "fan_q50", "fan_q75", "fan_q95"]
    assert ahead["fan_q50"].iloc[0] == pytest.approx(rate.iloc[-1], abs=0.3)
    assert (ahead["fan_q95"] - ahead["fan_q5"]).is_monotonic_increasing
