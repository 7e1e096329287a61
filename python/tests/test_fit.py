import copy
import json
import pickle
import warnings

import numpy as np
import pandas as pd
import pytest
from conftest import QUICK, read_csv, shell
from matplotlib import pyplot
from pandas.testing import assert_frame_equal, assert_index_equal

import volens


def test_one_seed_gives_the_shells_numbers_and_each_opens_the_others_fit(prices, fit, tmp_path):
    prices.to_csv(tmp_path / "prices.csv")
    words = ["--seed", 1, "--ess", 400, "--json", "--out", tmp_path / "shell"]
    printed = json.loads(shell("fit", tmp_path / "prices.csv", *words))
    assert fit.json["parameters"] == printed["parameters"]
    saved = read_csv(tmp_path / "shell" / "volatility.csv")
    assert fit.volatility["vol_q95"].tolist() == saved["vol_q95"].tolist()
    assert fit.filtered["vol_q95"].tolist() == saved["filtered_vol_q95"].tolist()
    assert_index_equal(fit.filtered.index, fit.volatility.index)

    opened = volens.load(tmp_path / "shell")
    assert_frame_equal(opened.draws, fit.draws, check_exact=True)
    assert list(opened.volatility.index) == list(prices.index[1:])

    fit.save(tmp_path / "python")
    steps = json.loads(shell("forecast", tmp_path / "python", "--steps", 2, "--json"))["steps"]
    assert fit.forecast(2)["var_0.01"].tolist() == [step["var"]["0.01"] for step in steps]


def test_a_saved_fit_is_replaced_only_by_force(fit, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    fit.save("größe")
    with pytest.raises(volens.InputError, match="force=True"):
        fit.save("größe")
    fit.save("größe", force=True)
    assert (tmp_path / "größe" / "report.html").exists()


def test_the_tables(prices, fit):
    assert fit.reliable and fit.seed == 1 and fit.model == "sv"
    assert list(fit.summary().index) == ["mu", "phi", "sigma"]
    phi = fit.summary().loc["phi"]
    assert phi["mean"] == fit.json["parameters"]["phi"]["mean"]
    # The summary is more precise than the draws' own mean. This is 4 standard errors of that.
    assert abs(phi["mean"] - fit.draws["phi"].mean()) < 4 * phi["sd"] / np.sqrt(phi["ess_bulk"])
    errors = fit.summary().loc["phi", "mcse_sd":]
    assert list(errors.index) == ["mcse_sd", "mcse_q5", "mcse_q50", "mcse_q95"]
    assert errors["mcse_q5"] == fit.json["parameters"]["phi"]["mcse_q5"] > 0
    assert_index_equal(fit.volatility.index, prices.index[1:])
    assert np.allclose(fit.volatility["return"], 100 * np.log(prices).diff().iloc[1:])
    ahead = fit.forecast(steps=3, levels=0.99, paths=5000)
    assert list(ahead.index) == [1, 2, 3] and ahead.attrs["reliable"]
    assert (ahead["es_0.99"] > ahead["var_0.99"]).all()


def test_a_restored_fit_works_out_the_same_filtered_path(prices):
    fit = volens.fit(prices, seed=2, draws=100)
    restored = pickle.loads(pickle.dumps(fit))
    assert_frame_equal(restored.filtered, fit.filtered, check_exact=True)


def test_pickles_and_copies_stand_alone(fit):
    expected = fit.forecast(2, paths=5000)
    for twin in (pickle.loads(pickle.dumps(fit)), copy.deepcopy(fit)):
        assert_frame_equal(twin.volatility, fit.volatility)
        assert_frame_equal(twin.forecast(2, paths=5000), expected, check_exact=True)


def test_an_update_with_the_new_rows_alone_keeps_the_zone(history):
    prices = history.iloc[:410].tz_localize("America/New_York")
    old = volens.fit(prices.iloc[:400], **QUICK)
    new = old.update(prices.iloc[398:].rename(None))
    assert_index_equal(new.volatility.index, prices.index[1:])
    assert new.json["update"]["new_steps"] == 10 and len(old.volatility) == 399


def test_an_update_of_a_folder_rewrites_it(history, fit, tmp_path):
    fit.save(tmp_path)
    volens.update(tmp_path, history.iloc[:403])
    assert len(volens.load(tmp_path).volatility) == 402


def test_regressors_take_their_future_from_a_frame(prices):
    data = prices.to_frame().assign(event=np.arange(len(prices)) % 7 == 0)
    fit = volens.fit(data, variance_regressors="event", fix={"phi": 0.95}, **QUICK)
    assert "delta_event" in fit.summary().index and "phi" not in fit.summary().index
    future = pd.DataFrame({"event": [1, 0]}, index=pd.date_range("2001-08-06", periods=2))
    assert len(fit.forecast(future=future, paths=5000)) == 2
    with pytest.raises(volens.InputError, match="future"):
        fit.forecast()


def test_a_doubtful_fit_warns_at_the_callers_line(prices):
    with warnings.catch_warnings(record=True) as heard:
        warnings.simplefilter("always")
        fit = volens.fit(prices, draws=20, seed=1)
    doubt = next(each for each in heard if each.category is volens.ReliabilityWarning)
    assert doubt.filename == __file__ and "--" not in str(doubt.message)
    assert not fit.reliable and doubt.message.code in [notice.code for notice in fit.notices]
    assert "not reliable" in fit._repr_html_()
    with pytest.warns(volens.ReliabilityWarning):
        assert not fit.forecast(1).attrs["reliable"]


def test_a_name_stays_text(prices):
    fit = volens.fit(prices.rename("<b>$x_$"), **QUICK)
    assert "<b>" not in fit._repr_html_() and "&lt;b&gt;" in fit._repr_html_()
    assert "<b>$x_$" in repr(fit) and "<html" in fit.report()
    fit.plot().figure.canvas.draw()


def test_plots_show_the_results(fit):
    assert fit.plot().lines[1].get_ydata().tolist() == fit.volatility["vol_q50"].tolist()
    ahead = fit.forecast(3, paths=5000)
    drawn = fit.plot_forecast(ahead).lines[1].get_ydata()
    assert drawn.tolist() == ahead["volatility_q50"].tolist()
    assert len(fit.plot_draws().axes) == 6
    pyplot.close("all")


def test_arviz_gets_each_chain(fit):
    phi = fit.to_arviz().posterior["phi"]
    assert phi.dims == ("chain", "draw")
    assert phi.values[2].tolist() == fit.draws.loc[3, "phi"].tolist()


def test_arviz_gets_weighted_draws_in_proportion(history, fit):
    updated = fit.update(history.iloc[:410])
    own = updated.draws.loc[1]
    weights = np.exp(own[".log_weight"])
    shares = (weights / weights.sum()).groupby(own["phi"]).sum()
    posterior = updated.to_arviz().posterior
    counts = pd.Series(posterior["phi"].values[0]).value_counts().reindex(shares.index).fillna(0)
    assert ".log_weight" not in posterior and (counts == 0).any()
    assert (abs(counts - shares * len(own)) < own["phi"].value_counts().sort_index()).all()
