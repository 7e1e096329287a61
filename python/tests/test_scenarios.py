import io
import pickle

import numpy as np
import pytest
from conftest import read_csv, shell
from numpy.testing import assert_allclose, assert_array_equal
from pandas.testing import assert_index_equal

import volens


def test_one_seed_gives_the_shells_draws_from_any_copy_of_the_fit(fit, tmp_path):
    fit.save(tmp_path / "fit")
    text = shell("scenarios", tmp_path / "fit", "--steps", 3, "--paths", 50, "--seed", 7)
    printed = read_csv(io.StringIO(text))
    for copy in (fit, tmp_path / "fit", pickle.loads(pickle.dumps(fit))):
        drawn = volens.scenarios(copy, 3, paths=50, seed=7)
        assert_array_equal(drawn.returns, printed["return"].to_numpy().reshape(50, 3))
        assert_array_equal(drawn.volatility, printed["volatility"].to_numpy().reshape(50, 3))
    assert (drawn.seed, drawn.reliable) == (7, True)
    assert_allclose(drawn.simple_returns()["close"], np.expm1(drawn.returns.sum(1) / 100))


def test_too_many_are_refused(fit):
    with pytest.raises(volens.InputError, match=r"200 million.*paths"):
        fit.scenarios(1000, paths=1_000_000)


@pytest.mark.filterwarnings("ignore::volens.VolensWarning")
def test_a_panel_has_an_axis_of_assets():
    data = volens.simulate(300, assets=["A", "B", "C"], seed=1)
    fit = volens.factors(data, model="dynamic", factors=1, seed=1)
    drawn = fit.scenarios(2, paths=20, given={"B": -3.3})
    assert drawn.returns.shape == (20, 2, 3)
    assert drawn.volatility is None
    assert (drawn.returns[:, 0, 1] == -3.3).all()
    gains = drawn.simple_returns("simple-percent")
    assert_allclose(gains["B"], 0.967 * (1 + drawn.returns[:, 1, 1] / 100) - 1)
    with pytest.raises(volens.InputError, match="Give `kind`"):
        drawn.simple_returns()


def test_a_history_like_a_fits_has_its_dates(fit):
    drawn = volens.simulate(like=fit, seed=1)
    assert_index_equal(drawn.index, fit.volatility.index, exact=False)
    assert drawn.attrs["parameters"]["phi"] == fit.summary().loc["phi", "mean"]


@pytest.mark.parametrize("kind", ["zone", "period"])
def test_a_history_like_a_fits_keeps_its_kind_of_index(prices, kind):
    given = prices.tz_localize("Asia/Tokyo") if kind == "zone" else prices.to_period("D")
    fit = volens.fit(given, fix={"mu": 0, "phi": 0.9, "sigma": 0.2}, seed=1)
    assert_index_equal(volens.simulate(like=fit).index, fit.volatility.index)
