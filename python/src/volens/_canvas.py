"""Axes, ticks, legends and text that stay legible at any size. Nothing here knows of a model."""

import math
import re
import textwrap
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
import pandas as pd

from volens._errors import InputError

try:
    from matplotlib import dates, pyplot, rcParams, ticker
    from matplotlib.axes import Axes
    from matplotlib.axis import Axis

except ImportError as missing:
    raise ImportError("Plots need matplotlib: pip install matplotlib") from missing

# They differ in lightness too, so they stay apart in grey and for the colour-blind.
BLUE, ORANGE, GREY = "#0B4F8A", "#D9730D", "#A6A6A6"
DASHES = ["-", "--", ":", "-.", (0, (7, 2)), (0, (5, 1.5, 1, 1.5, 1, 1.5))]
WIDE = (7.0, 3.4)
SMALL = 8.0

# The width of a letter, as a share of the font's size, on the generous side.
_LETTER = 0.62
# For ticks that are years apart, months, days, hours, minutes and seconds.
_DATES = ["%Y", "%b\n%Y", "%d %b\n%Y", "%H:%M\n%d %b", "%H:%M\n%d %b", "%M:%S\n%Hh"]
_TEX = {"\\": r"\textbackslash{}", "^": r"\^{}", "~": r"\~{}"}


def plain(text: object) -> str:
    """A name must not start a formula."""
    if rcParams["text.usetex"]:
        return re.sub(r"[\\^~$%&#_{}]", lambda m: _TEX.get(m[0], "\\" + m[0]), str(text))
    return str(text).replace("$", r"\$")


def shortened(name: str, most: int = 24) -> str:
    """Keeps both ends, as similar names may differ at either."""
    half = (most - 3) // 2
    return name if len(name) <= most else f"{name[:half]}...{name[-half:]}"


def one(ax: Any, size: tuple[float, float] = WIDE) -> Axes:
    if ax is None:
        return _open(pyplot.subplots(figsize=size, layout="constrained")[1])
    return _given(ax, 1)[0]


def several(
    ax: Any, count: int, columns: int, size: tuple[float, float], title: str
) -> tuple[list[Axes], Any]:
    """The panels, and what a plot returns: the caller's ``ax``, or else the new figure."""
    rows = math.ceil(count / columns)
    if ax is None:
        figure = pyplot.figure(figsize=size, layout="constrained")
        figure.suptitle(_wrapped(title, 72 * size[0], 11), fontsize=11)
        return [_open(figure.add_subplot(rows, columns, k + 1)) for k in range(count)], figure
    place = ax.get_subplotspec() if isinstance(ax, Axes) and count > 1 else None
    if place is None:
        return _given(ax, count), ax
    ax.set_axis_off()
    grid = place.subgridspec(rows, columns)
    return [ax.figure.add_subplot(grid[k]) for k in range(count)], ax


def _given(ax: Any, count: int) -> list[Axes]:
    given = list(np.ravel(ax))
    if not all(isinstance(each, Axes) for each in given):
        raise InputError('`ax` takes matplotlib\'s Axes. Name a plot as in plot(kind="posterior").')
    if len(given) != count:
        raise InputError(f"This plot has {count} panels, but `ax` has {len(given)}. Give as many.")
    return given


def _open(ax: Axes) -> Axes:
    ax.spines[["top", "right"]].set_visible(False)
    return ax


def points(ax: Axes) -> tuple[float, float]:
    return ax.bbox.width * 72 / ax.figure.dpi, ax.bbox.height * 72 / ax.figure.dpi


def _wrapped(text: str, room: float, size: float) -> str:
    return plain(textwrap.fill(text, max(12, int(room / (_LETTER * size)))))


def label(
    ax: Axes, title: str = "", x: str = "", y: str = "", *, key: bool = False, size: float = 10
) -> None:
    """The key goes between the title and the plot, where it can hide no data."""
    (width, height), pad = points(ax), 6.0
    if key:
        words = ax.get_legend_handles_labels()[1]
        entry = SMALL * (4 + 0.55 * max(map(len, words)))
        rows = math.ceil(len(words) / max(2, int(1.1 * width / entry)))
        legend = ax.legend(
            loc="lower center",
            bbox_to_anchor=(0.5, 1),
            ncols=math.ceil(len(words) / rows),
            frameon=False,
            fontsize=SMALL,
            borderaxespad=0,
            columnspacing=1.2,
        )
        for text in legend.get_texts():
            text.set_text(plain(text.get_text()))
        pad += 1.6 * SMALL * rows + 2
    ax.set_title(_wrapped(title, width, 10), fontsize=10, pad=pad)
    ax.set_xlabel(_wrapped(x, 1.1 * width, size), fontsize=size)
    ax.set_ylabel(_wrapped(y, 1.2 * height, size), fontsize=size)


class _Spaced(ticker.Locator):
    """As many of the candidates as have room when the figure is drawn."""

    def __init__(self, candidates: Callable[[], Any], gap: float) -> None:
        self._candidates, self._gap = candidates, gap

    def __call__(self) -> Sequence[float]:
        axis: Any = self.axis
        low, high = sorted(axis.get_view_interval())
        every = np.asarray(self._candidates(), dtype=float)
        shown = every[(every >= low) & (every <= high)]
        both = axis.axes.transData.transform(np.column_stack([shown, shown]))
        places = both[:, int(axis.axis_name == "y")] * 72 / axis.axes.figure.dpi
        ticks, last = [], math.inf
        for tick, place in zip(shown, places, strict=True):
            if abs(place - last) >= self._gap:
                ticks.append(tick)
                last = place
        return ticks


def name_ticks(axis: Axis, names: Sequence[str]) -> None:
    """Names the places 0, 1 and so on. Where they are too close, only some are named."""
    size = SMALL if len(names) <= 30 else 6.5
    for most in (24, 36, 48):
        words = [plain(shortened(name, most)) for name in names]
        if len(set(words)) == len(names):
            break
    axis.set_major_locator(_Spaced(lambda: range(len(names)), 1.3 * size))
    axis.set_major_formatter(lambda at, _: words[round(at)] if 0 <= round(at) < len(words) else "")
    axis.set_tick_params(labelsize=size, length=2)


def times(frame: pd.DataFrame) -> Any:
    index = pd.Index(frame["date"]) if "date" in frame else frame.index
    if isinstance(index, pd.PeriodIndex):
        return index.to_timestamp()
    return index if index.dtype.kind in "Miuf" else pd.RangeIndex(1, len(frame) + 1)


def time_ticks(ax: Axes, when: Any) -> None:
    most = int(np.clip(points(ax)[0] / 55, 3, 9))
    if not isinstance(when, pd.DatetimeIndex):
        ax.xaxis.set_major_locator(ticker.MaxNLocator(most, integer=True, steps=[1, 2, 5, 10]))
        return
    calendar: Any = dates
    days = np.unique(calendar.date2num((when.tz_convert(None) if when.tz else when).to_numpy()))
    gaps = np.diff(days)
    if len(gaps) and np.median(gaps) < 0.5 and gaps.max() > 3 * np.median(gaps):
        _close_gaps(ax, days, when.tz)
        return
    locator = calendar.AutoDateLocator(when.tz, minticks=2, maxticks=max(most, 5))
    locator.set_axis(ax.xaxis)
    ax.xaxis.set_major_locator(_Spaced(locator, 40))
    words = {"formats": _DATES, "zero_formats": _DATES, "show_offset": False}
    ax.xaxis.set_major_formatter(calendar.ConciseDateFormatter(locator, when.tz, **words))


def _close_gaps(ax: Axes, days: Any, zone: Any) -> None:
    """Nights and weekends take no room. The coordinates are still times."""
    calendar: Any = dates
    bar, far = np.median(np.diff(days)), 1e7
    knots = np.r_[days[0] - far * bar, days, days[-1] + far * bar]
    steps = np.r_[-far, np.arange(len(days)), len(days) - 1 + far]
    both = (lambda x: np.interp(x, knots, steps), lambda x: np.interp(x, steps, knots))
    ax.set_xscale("function", functions=both)
    opens = days[np.r_[True, np.diff(days) > max(3 * bar, 1 / 8)]]
    daily = len(opens) > 3
    words = _DATES[2 if daily else 3]
    ax.xaxis.set_major_locator(_Spaced(lambda: opens if daily else days, 50))
    ax.xaxis.set_major_formatter(calendar.DateFormatter(words, zone))
    ax.xaxis.set_minor_locator(ticker.NullLocator())
