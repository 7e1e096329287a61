"""Plots. Imported on first use, as matplotlib is optional. Every figure comes from the engine."""

import math
from typing import TYPE_CHECKING, Any, cast

import numpy as np
import pandas as pd

from volens import _canvas, _columns
from volens._canvas import BLUE, DASHES, GREY, ORANGE, SMALL, WIDE
from volens._data import Labels
from volens._engine import Json
from volens._errors import InputError

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_MOST_NUMBERED = 12
_MOST_DOTTED = 60


def _label(ax: "Axes", plot: Json) -> "Axes":
    _canvas.label(ax, plot["title"], plot["x"], plot["y"], key=True)
    return ax


def _shade(ax: "Axes", x: Any, low: Any, high: Any, colour: str, name: str = "") -> None:
    ax.fill_between(x, low, high, color=colour, alpha=0.28, lw=0, label=name)


def _band(ax: "Axes", x: Any, frame: pd.DataFrame, stem: str, name: str = "median") -> None:
    ax.plot(x, frame[f"{stem}_q50"], color=BLUE, lw=1, label=name)
    _shade(ax, x, frame[f"{stem}_q5"], frame[f"{stem}_q95"], BLUE, "90% band")


def volatility(plot: Json, path: pd.DataFrame, moves: bool, ax: Any) -> "Axes":
    ax, x = _canvas.one(ax), _canvas.times(path)
    # The size of a level says nothing of its volatility.
    if moves:
        ax.plot(x, path["return"].abs(), ".", color=GREY, ms=2, zorder=0, label="size of the move")
    _band(ax, x, path, "vol")
    ax.set_ylim(0, None)
    _canvas.time_ticks(ax, x)
    return _label(ax, plot)


def _around_now(plot: Json) -> tuple[pd.DataFrame, Any, int]:
    """The engine's axis, its times, and how many of those are past."""
    frame = Labels().frame(plot["table"])
    return frame, _canvas.times(frame), int((_columns.decode(plot["table"])["t"] <= 0).sum())


def reach(ahead: object, steps: int | None) -> int:
    """The last step of a forecast that the user gave."""
    if not isinstance(ahead, pd.DataFrame) or ahead.index.name != "step" or steps is not None:
        raise InputError("Give either `steps`, or as `forecast` a result of this fit's forecast().")
    return int(ahead.index.max())


def _require(ahead: pd.DataFrame, column: str) -> None:
    if column not in ahead:
        raise InputError(f"The forecast has no column {column}. Give all that forecast() gave.")


def forecast(plot: Json, ahead: pd.DataFrame, ax: Any) -> "Axes":
    _require(ahead, "volatility_q50")
    ax, (frame, x, now) = _canvas.one(ax), _around_now(plot)
    _band(ax, x[:now], frame.head(now), "vol", "estimate")
    later = x[now - 1 + ahead.index.to_numpy()]
    low, middle, high = (ahead[f"volatility_q{q}"].to_numpy() for q in (5, 50, 95))
    ax.plot(later, middle, "--" if len(later) > 1 else "o", color=ORANGE, lw=1.4, label="forecast")
    # The band opens from the last step's, so that one step ahead has a width.
    last = frame.iloc[now - 1]
    edges = np.r_[last["vol_q5"], low], np.r_[last["vol_q95"], high]
    _shade(ax, later.insert(0, x[now - 1]), *edges, ORANGE, "its 90% band")
    ax.axvline(x[now - 1], color=GREY, lw=0.6)
    ax.set_ylim(0, None)
    _canvas.time_ticks(ax, x)
    return _label(ax, plot)


def fan(plot: Json, ahead: pd.DataFrame, ax: Any) -> "Axes":
    _require(ahead, "fan_q50")
    ax, (frame, x, now) = _canvas.one(ax), _around_now(plot)
    history = frame["history"].to_numpy()[:now]
    later = x[now - 1 + np.r_[0, ahead.index]]
    q = {level: np.r_[history[-1], ahead[f"fan_q{level}"]] for level in (5, 25, 50, 75, 95)}
    ax.plot(x[:now], history, color="black", lw=1, label="observed")
    ax.plot(later, q[50], "--", color="black", lw=1, label="median")
    ax.fill_between(later, q[25], q[75], color="#6FA3D0", lw=0, label="50% band", zorder=1.1)
    ax.fill_between(later, q[5], q[95], color="#CADDEE", lw=0, label="90% band")
    _canvas.time_ticks(ax, x)
    return _label(ax, plot)


def term(plot: Json, ahead: pd.DataFrame, ax: Any) -> "Axes":
    _require(ahead, "term_expected")
    ax, x = _canvas.one(ax), ahead.index
    marker = "o" if len(x) <= 12 else ""
    # Where the model's variance is infinite, there is only the median.
    if np.isfinite(ahead["term_expected"]).any():
        ax.plot(x, ahead["term_expected"], color=BLUE, marker=marker, ms=3, label="expected")
    ax.plot(x, ahead["term_q50"], "--", color=BLUE, lw=1, label="realised: median")
    _shade(ax, x, ahead["term_q5"], ahead["term_q95"], BLUE, "realised: 90% band")
    if len(x) == 1:
        ax.vlines(x, ahead["term_q5"], ahead["term_q95"], color=BLUE, alpha=0.28, lw=8)
    ax.set_ylim(0, None)
    _canvas.time_ticks(ax, x)
    return _label(ax, plot)


AHEAD = {"forecast": forecast, "fan": fan, "term": term}


def qq(plot: Json, ax: Any) -> "Axes":
    ax, pairs = _canvas.one(ax, (4.4, 4.4)), _columns.decode(plot["table"])
    x = pairs["expected"]
    ax.plot(x, pairs["residual"], "o", color=BLUE, ms=2.5, zorder=3, label="residuals")
    ax.plot(x, x, "--", color="black", lw=0.8, label="normal")
    _shade(ax, x, pairs["lower"], pairs["upper"], "0.45", "95% pointwise")
    return _label(ax, plot)


def posterior(plot: Json, ax: Any) -> Any:
    curves = [own for _, own in _columns.decode(plot["table"]).groupby("parameter", sort=False)]
    columns = 2 if len(curves) == 4 else min(3, len(curves))
    size = (max(4, 2.35 * columns), 0.8 + 1.9 * math.ceil(len(curves) / columns))
    panels, drawn = _canvas.several(ax, len(curves), columns, size, plot["title"])
    for k, (panel, own) in enumerate(zip(panels, curves, strict=True)):
        x = own["value"]
        panel.plot(x, own["posterior"], color=BLUE, lw=1.2, label="posterior")
        _shade(panel, x, 0, own["posterior"], BLUE)
        panel.plot(x, own["prior"], "--", color=ORANGE, lw=1.5, label="prior", zorder=3)
        panel.set_ylim(0, own["ceiling"].iloc[0])
        panel.locator_params(nbins=3)
        panel.tick_params(labelsize=SMALL)
        # An offset would stand where the caption does.
        panel.xaxis.set_major_formatter("{x:.6g}")
        caption, y = _canvas.shortened(own["caption"].iloc[0], 48), "" if k % columns else plot["y"]
        _canvas.label(panel, x=caption, y=y, key=k == 0, size=SMALL)
    return drawn


def backtest(days: pd.DataFrame, json: Json, ax: Any) -> "Axes":
    ax, x = _canvas.one(ax), _canvas.times(days)
    ax.plot(x, days["return"], ".", color=GREY, ms=3, label="outcome")
    levels = [name.removeprefix("var_") for name in days.columns if name.startswith("var_")]
    for k, level in enumerate(levels):
        hits = days[f"hit_{level}"].fillna(0).to_numpy(dtype=bool)
        colour, name = (BLUE, ORANGE)[k % 2], f"VaR {100 * float(level):g}%"
        ax.plot(x, days[f"var_{level}"], color=colour, ls=DASHES[k % 6], lw=1, label=name)
        style: Json = {"color": colour, "ms": 4 + 3 * (k > 0), "mfc": "none" if k else colour}
        count = f"{hits.sum()} hit{'' if hits.sum() == 1 else 's'}"
        ax.plot(x[hits], days["return"][hits], "osD^v"[k % 5], label=count, **style)
    data = json.get("series") or json["panel"]
    title = f"{_canvas.shortened(data.get('name', 'Portfolio'), 36)}: {json['model']}"
    outcome = {"levels": "Change", "values": "Value"}.get(data["input"], "Return")
    outcome += f" over {json['steps']} steps" if json["steps"] > 1 else ""
    _canvas.time_ticks(ax, x)
    words = {
        "title": title + ("" if json["reliable"] else " (not reliable)"),
        "x": "" if x.dtype.kind == "M" else "Step",
        "y": outcome + (" (%)" if data["input"] == "prices" else ""),
    }
    return _label(ax, words)


def mean_correlation(plot: Json, path: pd.DataFrame, ax: Any) -> "Axes":
    ax, x = _canvas.one(ax), _canvas.times(path)
    _band(ax, x, path, "correlation")
    _canvas.time_ticks(ax, x)
    return _label(ax, plot)


def factors(plot: Json, volatility: pd.DataFrame, correlation: pd.DataFrame, ax: Any) -> Any:
    (top, bottom), drawn = _canvas.several(ax, 2, 1, (7, 5.5), "")
    x, names = _canvas.times(correlation), volatility.columns.unique("factor")[:6]
    for k, name in enumerate(names):
        colour = (BLUE, ORANGE, "black")[k % 3]
        top.plot(x, volatility["vol_q50"][name], color=colour, ls=DASHES[k], lw=1, label=name)
        if len(names) <= 2:
            _shade(top, x, volatility["vol_q5"][name], volatility["vol_q95"][name], colour)
    top.set_ylim(0, None)
    top.sharex(bottom)
    _canvas.time_ticks(top, x)
    _canvas.label(top, plot["title"], y="Relative volatility", key=True)
    mean_correlation({**plot, "title": ""}, correlation, bottom)
    return drawn


def volatilities(plot: Json, steps: pd.DataFrame, ax: Any) -> Any:
    paths = [own for _, own in _columns.decode(plot["table"]).groupby("name", sort=False)]
    size = (WIDE[0], 1.2 + 1.8 * len(paths))
    panels, drawn = _canvas.several(ax, len(paths), 1, size, plot["title"])
    x = _canvas.times(steps)
    for k, (panel, own) in enumerate(zip(panels, paths, strict=True)):
        _band(panel, x, own, "vol")
        panel.set_ylim(0, None)
        panel.set_xlim(x[0], x[-1])
        _canvas.time_ticks(panel, x)
        name, unit = _canvas.shortened(own["name"].iloc[0], 60), own["unit"].iloc[0]
        _canvas.label(panel, name, plot["x"] if k == len(paths) - 1 else "", unit, key=k == 0)
    return drawn


def _label_ahead(ax: "Axes", steps: Any, json: Json, title: str, y: str) -> "Axes":
    _canvas.time_ticks(ax, steps)
    if len(steps) == 1:
        ax.set_xticks(steps)
    title += "" if json["reliable"] else " (not reliable)"
    return _label(ax, {"title": title, "x": "Steps ahead", "y": y})


def _named_lines(ax: "Axes", lines: pd.DataFrame) -> None:
    """Of more than can be told apart, those that end highest and lowest are named."""
    half, markers = len(DASHES) // 2, "osD^vP." if len(lines) == 1 else [""] * 7
    named = lines.iloc[-1].sort_values(ascending=False).index
    if len(others := named[half:-half]):
        grey = ax.plot(lines.index, lines[others], color=GREY, lw=0.6, marker=markers[-1])
        grey[0].set_label("the others")
    for k, name in enumerate(named.drop(others)):
        style: Json = {"c": (BLUE, ORANGE, "black")[k % 3], "ls": DASHES[k], "marker": markers[k]}
        # A legend skips a label that starts with an underscore.
        ax.plot(lines.index, lines[name], lw=1.2, label=f" {_canvas.shortened(name, 16)}", **style)


def assets_ahead(volatility: pd.DataFrame, json: Json, ax: Any) -> "Axes":
    ax = _canvas.one(ax)
    _named_lines(ax, pd.DataFrame(volatility["q50"]))
    ax.set_ylim(0, None)
    return _label_ahead(ax, volatility.index, json, "Median forecasts", "Volatility per step")


def asset_ahead(volatility: pd.DataFrame, asset: str, json: Json, ax: Any) -> "Axes":
    if asset not in json["assets"]:
        known = _canvas.shortened(", ".join(json["assets"]), 200)
        raise InputError(f"There is no asset {asset!r}. Give `asset` one of {known}.")
    ax, x = _canvas.one(ax), volatility.index
    low, middle, high = (volatility[f"q{level}"][asset] for level in (5, 50, 95))
    ax.plot(x, middle, "--" if len(x) > 1 else "o", color=ORANGE, lw=1.4, label="median")
    _shade(ax, x, low, high, ORANGE, "90% band")
    if len(x) == 1:
        ax.vlines(x, low, high, color=ORANGE, alpha=0.28, lw=8)
    ax.set_ylim(0, None)
    return _label_ahead(ax, x, json, _canvas.shortened(asset, 36), "Volatility per step")


def portfolio_ahead(steps: pd.DataFrame, json: Json, ax: Any) -> "Axes":
    ax, stem = _canvas.one(ax), "cumulative_var_"
    limits = steps.filter(like=stem)
    names = [f"VaR {100 * float(name.removeprefix(stem)):g}%" for name in limits.columns]
    _named_lines(ax, limits.set_axis(names, axis="columns"))
    return _label_ahead(ax, steps.index, json, "Portfolio", "Cumulative return")


def loadings(plot: Json, ax: Any) -> Any:
    columns = [own for _, own in _columns.decode(plot["table"]).groupby("factor", sort=False)]
    assets = list(columns[0]["asset"])
    size = (max(6, 2 + 1.3 * len(columns)), min(9, 1.7 + 0.17 * len(assets)))
    panels, drawn = _canvas.several(ax, len(columns), len(columns), size, plot["title"])
    y = np.arange(len(assets))
    for k, (panel, own) in enumerate(zip(panels, columns, strict=True)):
        if len(assets) <= _MOST_DOTTED:
            panel.plot(own["mean"], y, "o", color=BLUE, ms=3.5)
        else:
            edges = np.r_[y, len(y)] - 0.5
            panel.stairs(own["mean"], edges, orientation="horizontal", fill=True, color="#6FA3D0")
        panel.hlines(y, own["q5"], own["q95"], color=BLUE, lw=min(1.2, 60 / len(assets)))
        panel.axvline(0, color="black", lw=0.6)
        panel.use_sticky_edges = False
        panel.set_ylim(len(assets) - 0.5, -0.5)
        panel.locator_params(axis="x", nbins=3)
        panel.tick_params(axis="x", labelsize=SMALL)
        _canvas.name_ticks(panel.yaxis, assets)
        panel.tick_params(labelleft=k == 0)
        _canvas.label(panel, own["factor"].iloc[0], plot["x"])
    return drawn


def correlation(plot: Json, matrix: pd.DataFrame, given: Any) -> "Axes":
    names = list(_columns.decode(plot["table"])["asset"])
    side = float(np.clip(4.5 + 0.08 * len(names), 5, 8))
    ax, cells = _canvas.one(given, (side + 0.6, side)), matrix.loc[names, names].to_numpy()
    # One run from light to dark: two hues either side of zero would lose the sign in grey.
    lowest = min(0.0, math.floor(10 * np.nanmin(cells)) / 10)
    image = ax.imshow(
        cells, cmap="YlGnBu", vmin=lowest, vmax=1, aspect="auto", interpolation="none"
    )
    bar = ax.figure.colorbar(image, ax=ax, aspect=30, pad=0.03)
    bar.set_label(_canvas.plain(plot["y"]))
    for axis in (ax.xaxis, ax.yaxis):
        _canvas.name_ticks(axis, names)
    ax.tick_params(axis="x", labelrotation=90)
    if len(names) <= _MOST_NUMBERED:
        size = min(9, 0.29 * min(_canvas.points(ax)) / len(names))
        for (row, column), value in np.ndenumerate(cells):
            ink = "white" if value - lowest > 0.55 * (1 - lowest) else "black"
            ax.text(column, row, f"{value:.2f}", ha="center", va="center", color=ink, size=size)
    _canvas.label(ax, plot["title"])
    return ax


def draws(frame: pd.DataFrame) -> "Figure":
    if frame.columns.empty:
        raise InputError("Every parameter is fixed, so there are no draws. Leave one out of `fix`.")
    rows = frame.shape[1]
    panels, drawn = _canvas.several(None, 2 * rows, 2, (WIDE[0], 0.4 + 1.4 * rows), "")
    for row, (name, values) in enumerate(frame.items()):
        left, right = panels[2 * row : 2 * row + 2]
        left.hist(values, bins=40, color=BLUE)
        left.set_yticks([])
        left.locator_params(axis="x", nbins=4)
        right.plot(values.unstack("chain").to_numpy(), lw=0.4)
        _canvas.label(left, x=_canvas.shortened(str(name), 36))
        _canvas.label(right, x="Draw")
    return cast("Figure", drawn)
