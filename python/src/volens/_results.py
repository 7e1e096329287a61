"""What every result has, and the backtest's."""

import html
import logging
import tempfile
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
import pandas as pd

from volens import _columns, _data, _engine, _keywords, _progress
from volens._data import Labels
from volens._engine import Json
from volens._errors import ReliabilityWarning, VolensWarning, warn

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_log = logging.getLogger("volens")


class Notice(NamedTuple):
    """A warning as a value. ``severity`` is "note", or "doubt" if the result is not reliable."""

    code: str
    severity: str
    text: str


def run(operation: str, sources: list[Json], options: Mapping[str, Any], **fields: str) -> Json:
    """The engine's answer. Its warnings are left to :func:`announce`."""
    given = dict(options)
    if given.get("column") is not None and sources and "table" in sources[-1]:
        given["column"] = _data.column_name(given["column"], sources[-1]["table"])
    with _progress.bar(given.pop("progress", None)) as progress:
        request = {"operation": operation, "sources": sources, "options": _keywords.to_json(given)}
        return _engine.ask({"op": "run", "export": True, **request, **fields}, progress)


def run_for_draws(operation: str, sources: list[Json], options: Mapping[str, Any]) -> Json:
    """The answer, in which ``draws`` has ``values``: an array of paths by steps by columns."""
    with tempfile.TemporaryDirectory(prefix="volens-", ignore_cleanup_errors=True) as folder:
        file = Path(folder, "draws").absolute()
        file.touch()
        answer = run(operation, sources, options, draws_file=str(file))
        draws = answer["draws"]
        shape = draws["paths"], draws["steps"], len(draws["columns"])
        draws["values"] = np.fromfile(file, dtype="<f8").reshape(shape)
    return answer


def announce(answer: Json, known: Collection[Notice] = ()) -> Json:
    """Issues an answer's warnings. A known note is not repeated, but a doubt is."""
    for note in answer["notes"]:
        _log.info(note)
    for notice in notices(answer):
        if notice.severity == "doubt":
            warn(ReliabilityWarning(notice.text, notice.code))
        elif notice not in known:
            warn(VolensWarning(notice.text, notice.code))
    return answer


def notices(answer: Json) -> tuple[Notice, ...]:
    return tuple(Notice(*(each[name] for name in Notice._fields)) for each in answer["notices"])


def table(answer: Json, name: str, index: str | list[str] | None = None) -> pd.DataFrame:
    frame = _columns.decode(answer["tables"][name])
    return frame if index is None else frame.set_index(index)


def with_facts(frame: pd.DataFrame, answer: Json, shown: str) -> pd.DataFrame:
    """For a result that is one table: the rest of its JSON goes into ``attrs``."""
    frame.attrs = {name: value for name, value in answer["json"].items() if name != shown}
    return frame


class Result:
    """What an operation found.

    Attributes
    ----------
    json : dict
        The object that the command prints with ``--json``.
    notes : tuple of str
        How the data were understood.
    notices : tuple of Notice
        Every warning, with its code.
    """

    def __init__(self, answer: Json) -> None:
        self.json: dict[str, Any] = answer["json"]
        self.notes: tuple[str, ...] = tuple(answer["notes"])
        self.notices = notices(answer)
        self._text: str = answer["text"]

    @property
    def reliable(self) -> bool:
        """Whether neither the reading of the data nor the sampling is in doubt."""
        return bool(self.json["reliable"])

    @property
    def seed(self) -> int:
        """The seed that repeats this result."""
        return int(self.json["seed"])

    def __repr__(self) -> str:
        return self._text.rstrip() + "".join(f"\nWarning: {each.text}" for each in self.notices)

    def _repr_html_(self) -> str:
        doubt = "" if self.reliable else "<p><strong>This result is not reliable.</strong></p>"
        items = "".join(f"<li>{html.escape(each.text)}</li>" for each in self.notices)
        return f"<div>{doubt}{self._html()}{f'<ul>{items}</ul>' if items else ''}</div>"

    def _html(self) -> str:
        return f"<pre>{html.escape(self._text)}</pre>"


class Backtest(Result):
    """How past forecasts fared. Made by :func:`volens.backtest`.

    Attributes
    ----------
    days : DataFrame
        Each forecast and its outcome, on the input's index. A baseline's columns bear its name.
    horizons, horizon_scores : DataFrame or None
        With ``horizons``, each step's forecasts of the variance up to them, and each forecaster's
        QLIKE.
    joint : DataFrame or None
        For a panel, each forecaster's joint log score, and the realised variance of its
        minimum-variance portfolio.
    """

    def __init__(self, answer: Json, labels: Labels) -> None:
        super().__init__(answer)
        self.days = labels.frame(answer["tables"]["days"])
        self.joint = table(answer, "joint", "name") if "joint" in answer["tables"] else None
        self._scores = table(answer, "scores", ["forecaster", "level"])
        self.horizons: pd.DataFrame | None = None
        self.horizon_scores: pd.DataFrame | None = None
        if "horizons" in answer["tables"]:
            self.horizons = labels.frame(answer["tables"]["horizons"])
            self.horizon_scores = table(answer, "horizon_scores", ["horizon", "forecaster"])

    @property
    def verdict(self) -> str:
        """The result in a few sentences."""
        return str(self.json["verdict"])

    def summary(self) -> pd.DataFrame:
        """Scores and coverage tests: a row for each forecaster and level."""
        return self._scores.copy()

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draws the returns, the value at risk, and the hits."""
        from volens import _plots

        return _plots.backtest(self.days, self.json, ax)
