import itertools
import pickle

import numpy as np
import pandas as pd
import pytest
from conftest import QUICK, ROOT
from matplotlib import dates, pyplot
from matplotlib.text import Text

import volens

LONG = "_$x_$ a fund with a very long name indeed, class A, accumulating"


@pytest.fixture(autouse=True)
def _closed():
    yield
    pyplot.close("all")


def panel(assets, steps):
    random = np.random.default_rng(1)
    returns = random.normal(size=(steps, assets)) + random.normal(size=(steps, 1))
    names = [f"{LONG} {k}" for k in range(assets)]
    return pd.DataFrame(returns, pd.bdate_range("2020-01-01", periods=steps), names)


def legible(drawn):
    """The texts that are drawn, none of which may overlap another or leave the figure."""
    figure, boxes = drawn.figure, []
    figure.draw_without_rendering()
    draw = Text.draw

    def record(text, renderer):
        if text.get_visible() and text.get_text():
            boxes.append((text.get_text(), text.get_window_extent(renderer).padded(-0.25)))
        draw(text, renderer)

    figure.set_layout_engine("none")
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Text, "draw", record)
        figure.draw_without_rendering()
    for (first, a), (second, b) in itertools.combinations(boxes, 2):
        assert not a.overlaps(b), (first, second)
    page = figure.bbox.padded(1)
    for text, box in boxes:
        assert page.contains(*box.min) and page.contains(*box.max), text
    return " ".join(text for text, _ in boxes)


@pytest.mark.parametrize("kind", ["volatility", "forecast", "fan", "term", "posterior", "qq"])
def test_a_series_plot_is_legible_on_a_small_axes_of_the_users(fit, kind):
    _, ax = pyplot.subplots(
        figsize=(7, 2.6) if kind == "posterior" else (3.4, 3), layout="constrained"
    )
    assert fit.plot(ax, kind=kind, steps=2 if kind in ("forecast", "fan", "term") else None) is ax
    assert legible(ax)


def test_the_densities_are_the_priors_and_the_draws(fit):
    posterior, prior = fit.plot(kind="posterior", names="sigma").axes[0].lines
    x, height = posterior.get_data()
    assert np.average(x, weights=height) == pytest.approx(fit.summary()["mean"]["sigma"], rel=0.02)
    assert np.allclose(prior.get_ydata(), np.sqrt(2 / np.pi) * np.exp(-(x**2) / 2))


def test_a_fan_goes_on_from_the_last_value_at_the_next_dates():
    inflation = pd.read_csv(ROOT / "examples" / "macro.csv", index_col=0, parse_dates=True)
    inflation = inflation["inflation"].to_period("Q").rename(LONG)
    fit = volens.fit(inflation, input="values", mean="ar:1", **QUICK)
    ahead = fit.forecast(2, paths=20_000)
    ax = pickle.loads(pickle.dumps(fit)).plot(forecast=ahead)
    assert list(ax.lines[0].get_ydata()) == list(inflation.tail(60))
    assert list(ax.lines[1].get_ydata()) == [inflation.iloc[-1], *ahead["fan_q50"]]
    assert list(pd.DatetimeIndex(ax.lines[1].get_xdata()).month) == [7, 10, 1]
    assert r"\$x_\$" in legible(ax)


def test_nights_take_no_room_and_the_coordinates_stay_times(prices):
    days = pd.bdate_range("2024-03-04", periods=10)
    bars = [day + pd.Timedelta(hours=hour) for day in days for hour in range(10, 17)]
    index = pd.DatetimeIndex(bars, tz="America/New_York")
    ax = volens.fit(prices.head(70).set_axis(index), season="none", **QUICK).plot()
    assert "04 Mar" in legible(ax)
    places = ax.transData.transform([(at, 0) for at in dates.date2num(index[1:])])[:, 0]
    assert np.allclose(np.diff(places), places[1] - places[0])


def test_the_plots_of_many_assets_are_legible_and_show_the_fit():
    fit = volens.factors(panel(70, 60), model="dynamic", factors=2, input="returns", seed=1)
    for kind in ("factors", "volatility", "correlation", "loadings"):
        assert "filter" in legible(fit.plot(kind=kind))
    few = fit.assets[:-4:-1]
    cells = fit.plot(kind="correlation", names=few).images[0].get_array()
    assert np.array_equal(cells, fit.correlation.loc[few, few])
    dots = fit.plot(kind="loadings", names=[*few, "factor2"]).axes[0].lines[0]
    assert list(dots.get_xdata()) == list(fit.loadings.loc[few, "factor2"])
    with pytest.raises(volens.InputError, match="no priors or draws"):
        fit.plot(kind="posterior")


def test_an_exact_factor_fits_priors_are_in_the_datas_units():
    prior = {"loading": "normal(0,30)", "mu": "normal(4,3)"}
    data = (10 * panel(3, 60)).set_axis(["A", "B", "C"], axis=1)
    given = {"input": "returns", "factors": 1, "leaders": ["A"], "draws": 50, "seed": 1}
    fit = volens.factors(data, prior=prior, **given)
    figure = fit.plot(kind="posterior", names=["loading[A,1]", "loading[B,1]", "mu[C]"])
    # The leader's loading is positive, which doubles its density.
    for ax, (mean, sd, mass) in zip(figure.axes, [(0, 30, 2), (0, 30, 1), (4, 3, 1)], strict=True):
        x, height = ax.lines[1].get_data()
        assert np.allclose(
            height * sd * np.sqrt(2 * np.pi), mass * np.exp(-(((x - mean) / sd) ** 2) / 2)
        )
    assert "not reliable" in legible(figure)


@pytest.mark.parametrize(
    ("asked", "words"),
    [
        ({"kind": "loadings"}, "no plot 'loadings'. Give `kind` one of volatility"),
        ({"kind": "posterior", "names": "nu"}, "nu"),
        ({"kind": "qq", "steps": 3}, "shows no forecast"),
        ({"kind": "fan", "steps": 0}, "whole number"),
        ({"kind": "fan", "forecast": 5}, "result of"),
        ({"ax": "qq"}, "kind="),
    ],
)
def test_an_impossible_plot_says_why(fit, asked, words):
    with pytest.raises(volens.InputError, match=words):
        fit.plot(**asked)


@pytest.mark.filterwarnings("ignore::volens.VolensWarning")
def test_a_forecast_of_many_assets_plots_what_it_holds():
    fit = volens.factors(panel(8, 80), model="dynamic", factors=1, seed=1)
    for steps in (1, 3):
        ahead = fit.forecast(steps, paths=2000)
        ax = ahead.plot()
        ends = sorted(line.get_ydata()[-1] for line in ax.lines)
        assert ends == sorted(ahead.volatility["q50"].iloc[-1]) and "the others" in legible(ax)
        ax = ahead.plot(asset=fit.assets[2])
        assert list(ax.lines[0].get_ydata()) == list(ahead.volatility["q50"][fit.assets[2]])
        assert legible(ax)
        held = fit.forecast(steps, paths=2000, weights="equal")
        ax = held.plot()
        assert list(ax.lines[1].get_ydata()) == list(held.portfolio["cumulative_var_0.01"])
        assert "VaR 1%" in legible(ax)
    with pytest.raises(volens.InputError, match="no asset 'gold'"):
        ahead.plot(asset="gold")
