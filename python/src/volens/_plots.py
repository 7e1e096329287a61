"""Plots. Imported on first use, as matplotlib is optional."""

from typing import Any

import numpy as np
import pandas as pd

try:
    from matplotlib import pyplot
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure
    from matplotlib.ticker import MaxNLocator
except ImportError as missing:
    raise ImportError("Plots need matplotlib: pip install matplotlib") from missing


def _axes(ax: Axes | None) -> Axes:
    return pyplot.subplots(figsize=(9, 3.6), layout="constrained")[1] if ax is None else ax


def _steps(frame: pd.DataFrame) -> Any:
    index = pd.Index(frame["date"]) if "date" in frame else frame.index
    if isinstance(index, pd.PeriodIndex):
        return index.to_timestamp()
    return index if index.dtype.kind in "Miuf" else np.arange(1, len(frame) + 1)


def _plain(text: object) -> str:
    """A dollar sign in a name would start a formula."""
    return str(text).replace("$", r"\$")


def _band(ax: Axes, x: Any, frame: pd.DataFrame, stem: str, colour: str, label: str) -> None:
    ax.fill_between(x, frame[f"{stem}_q5"], frame[f"{stem}_q95"], color=colour, alpha=0.3, lw=0)
    ax.plot(x, frame[f"{stem}_q50"], color=colour, lw=1.1, label=f"{label}, with its 90% band")


def volatility(path: pd.DataFrame, title: str, ax: Axes | None) -> Axes:
    ax, x = _axes(ax), _steps(path)
    ax.plot(x, path["return"].abs(), ".", color="0.7", ms=2, zorder=0, label="size of the return")
    _band(ax, x, path, "vol", "C0", "volatility")
    ax.set(title=_plain(title), ylabel="per step", ylim=(0, None))
    ax.legend(frameon=False, loc="upper left")
    return ax


def forecast(path: pd.DataFrame, ahead: pd.DataFrame, title: str, ax: Axes | None) -> Axes:
    ax, past = _axes(ax), path.tail(max(60, 3 * len(ahead)))
    _band(ax, np.arange(1 - len(past), 1), past, "vol", "C0", "volatility")
    _band(ax, ahead.index, ahead, "volatility", "C1", "forecast")
    ax.xaxis.set_major_locator(MaxNLocator(integer=True))
    ax.set(title=_plain(title), xlabel="steps from the last", ylabel="per step", ylim=(0, None))
    ax.legend(frameon=False, loc="upper left")
    return ax


def backtest(days: pd.DataFrame, ax: Axes | None) -> Axes:
    ax, x = _axes(ax), _steps(days)
    ax.plot(x, days["return"], ".", color="0.6", ms=3, label="return")
    levels = [name.removeprefix("var_") for name in days.columns if name.startswith("var_")]
    for k, level in enumerate(levels):
        hits = days[f"hit_{level}"].fillna(0).to_numpy(dtype=bool)
        label = f"VaR at {level}, and its hits"
        ax.plot(x, days[f"var_{level}"], color=f"C{k}", lw=1, label=label)
        ax.plot(x[hits], days["return"][hits], "o", color=f"C{k}", ms=4 + 3 * k, mfc="none")
    ax.legend(frameon=False, loc="upper left")
    return ax


def factors(volatility: pd.DataFrame, correlation: pd.DataFrame, title: str) -> Figure:
    figure, (top, bottom) = pyplot.subplots(2, sharex=True, figsize=(9, 5.5), layout="constrained")
    x = _steps(correlation)
    for k, name in enumerate(volatility.columns.unique("factor")[:6]):
        own = pd.DataFrame(volatility.xs(name, axis=1, level="factor"))
        _band(top, x, own, "vol", f"C{k}", str(name))
    top.set(title=_plain(title), ylabel="volatility", ylim=(0, None))
    top.legend(frameon=False, loc="upper left")
    _band(bottom, x, correlation, "correlation", "0.2", "mean correlation")
    bottom.set(ylabel="mean correlation")
    return figure


def matrix(correlation: pd.DataFrame, ax: Axes | None) -> Axes:
    ax = pyplot.subplots(figsize=(7, 6), layout="constrained")[1] if ax is None else ax
    pyplot.colorbar(ax.imshow(correlation, cmap="RdBu", vmin=-1, vmax=1), ax=ax)
    names, size = [_plain(name) for name in correlation.index], min(10, 350 / len(correlation))
    ax.set_xticks(range(len(names)), names, rotation=90, fontsize=size)
    ax.set_yticks(range(len(names)), names, fontsize=size)
    return ax


def draws(frame: pd.DataFrame) -> Figure:
    rows = frame.shape[1]
    figure = pyplot.figure(figsize=(9, 0.4 + 1.4 * rows), layout="constrained")
    grid = figure.add_gridspec(max(rows, 1), 2, width_ratios=[1, 2])
    for row, (name, values) in enumerate(frame.items()):
        left, right = (figure.add_subplot(grid[row, side]) for side in (0, 1))
        left.hist(values, bins=40)
        left.set(ylabel=_plain(name), yticks=[])
        right.plot(values.unstack("chain").to_numpy(), lw=0.4)
    return figure
