import inspect

import numpy as np
import pandas as pd
import pytest
from conftest import QUICK, read_csv
from pandas.testing import assert_frame_equal, assert_index_equal

import volens
from volens import _engine, _options

# The paper's experiment, and what Fit.report() does.
NOT_OFFERED = {"efficiency", "report"}


def test_every_option_of_the_engine_has_a_keyword_and_its_help():
    for operation in _engine.ask({"op": "operations"})["operations"]:
        if operation["name"] in NOT_OFFERED:
            continue
        function = getattr(volens, operation["name"])
        keywords = list(inspect.signature(function).parameters)[len(operation["slots"]) :]
        options = {option["keyword"]: option for option in operation["options"]}
        assert set(keywords) - {"progress"} == set(options), operation["name"]
        for keyword, option in options.items():
            assert f"\n{keyword}\n    " in function.__doc__
            assert (option["type"] == "path") == (keyword in _options.PATHS)


def test_so_has_every_option_of_a_cluster():
    plan = _engine.ask({"op": "plan", "value_column": "value"})
    assert set(plan["options"]) == set(_options.SparkOptions.__annotations__)


def test_an_unknown_keyword_gets_a_suggestion(prices):
    with pytest.raises(TypeError, match=r"'modle'\. Did you mean 'model'"):
        volens.fit(prices, modle="sv")


def test_backtest(prices):
    result = volens.backtest(prices, last=30, levels=[0.1], **QUICK)
    assert_index_equal(result.days.index, prices.index[-30:])
    hits = (result.days["return"] < result.days["var_0.1"]).sum()
    assert result.summary()["hits"].iloc[0] == hits == result.days["hit_0.1"].sum()
    assert result.summary()["kupiec_p"].iloc[0] == result.json["coverage"]["0.1"]["kupiec_p"]
    assert len(result.plot().lines[2].get_xdata()) == hits


def test_compare(prices):
    ranking = volens.compare(prices, models=["sv", "sv-t"], **QUICK)
    assert len(ranking) == 3 and {"sv", "sv-t"} < set(ranking.index)
    assert ranking["probability"].sum() == pytest.approx(1) and ranking.attrs["verdict"]


def test_batch_takes_wide_and_long_tables_and_sets_a_series_aside(prices, tmp_path):
    wide = pd.DataFrame({"=A": prices, "B": 1e6 / prices, "PEG": 7.0})
    with pytest.warns(volens.ReliabilityWarning, match="1 of 3 series"):
        summary = volens.batch(wide, out=tmp_path, **QUICK)
    assert list(summary.index) == ["=A", "B", "PEG"]
    assert summary.loc["PEG", "status"] == "set-aside" and summary.loc["B", "n"] == 399
    saved = read_csv(tmp_path / "summary.csv")
    assert summary["var_01"].tolist()[:2] == saved["var_01"].tolist()[:2]

    long = wide.rename_axis(columns="ticker").stack().rename("close").sample(frac=1, random_state=1)
    again = volens.batch(long, id_column="ticker", **QUICK)
    assert_frame_equal(again.drop(columns="message"), summary.drop(columns="message"))


def test_simulated_returns_can_be_fitted():
    drawn = volens.simulate(300, fix={"phi": np.float64(0.9)}, path=True, seed=np.int64(3))
    assert drawn.attrs["parameters"]["phi"] == 0.9 and list(drawn.columns) == ["return", "h"]
    fit = volens.fit(drawn, **QUICK)
    assert fit.volatility["return"].equals(drawn["return"])


def test_the_progress_bar(prices, capsys):
    volens.fit(prices, seed=1, draws=10_000, progress=True)
    assert "%" in capsys.readouterr().err
    volens.fit(prices, **QUICK)
    assert not capsys.readouterr().err
