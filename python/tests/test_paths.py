import io

import numpy as np
import pandas as pd
import pytest
from conftest import read_csv, shell
from pandas.testing import assert_frame_equal, assert_index_equal

import volens


def test_paths_and_residuals_are_the_shells(fit, tmp_path):
    fit.save(tmp_path / "fit")
    h = fit.paths(3, seed=7)
    assert_index_equal(h.index, fit.volatility.index)
    printed = read_csv(io.StringIO(shell("paths", tmp_path / "fit", "--paths", 5, "--seed", 7)))
    assert h[3].tolist() == printed.query("path == 3")["h"].tolist()
    assert np.allclose(fit.paths(3, seed=7, figure="volatility"), np.exp(h / 2))
    assert_frame_equal(volens.paths(tmp_path / "fit", 3, seed=7), h, check_exact=True)

    printed = read_csv(io.StringIO(shell("residuals", tmp_path / "fit")))
    assert_index_equal(fit.residuals.index, fit.volatility.index)
    np.testing.assert_array_equal(fit.residuals, printed["residual"])
    np.testing.assert_array_equal(fit.pit, printed["pit"])


def test_each_path_has_its_own_parameters(fit):
    h, drawn = fit.paths(200), fit.paths(200, parameters=True)
    assert_index_equal(drawn.index, h.columns)
    assert drawn["sigma"].isin(fit.draws["sigma"]).all()
    # Unrelated parameters would give a correlation within 0.3 of 0.
    assert h.diff().std().corr(drawn["sigma"]) > 0.9


def test_bad_requests_are_refused(fit):
    with pytest.raises(volens.InputError, match="too many"):
        fit.paths(10**8)
    with pytest.raises(volens.InputError, match="choose from h, volatility"):
        fit.paths(1, figure="own_h")


def test_a_panel_has_them_for_each_asset():
    days = pd.bdate_range("2023-01-02", periods=305, name="day")
    returns = volens.simulate(305, assets=list("CAB"), seed=1).set_axis(days)
    returns.iloc[:270, 1] = np.nan
    fit = volens.factors(returns, factors=1, model="dynamic", input="returns", seed=1)
    with pytest.warns(volens.VolensWarning, match="approximation"):
        h = fit.paths(2)
    assert list(h.columns.unique("asset")) == ["C", "A", "B", "factor1"]
    assert_index_equal(h["A"].index, days)
    assert h["A"].isna().sum().tolist() == [270, 270] and h["B"].notna().all(axis=None)
    assert_frame_equal(fit.fitted["return"], returns, check_names=False)
    assert fit.residuals.corrwith(returns).min() > 0.8
