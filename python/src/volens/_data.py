"""Users' data on their way to the engine, and their index on the way back."""

import os
import re
import sys
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeAlias

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from volens import _columns
from volens._engine import Json
from volens._errors import InputError

if TYPE_CHECKING:
    import polars as pl

FilePath: TypeAlias = str | os.PathLike[str]
Data: TypeAlias = (
    "pd.Series[Any] | pd.DataFrame | pl.Series | pl.DataFrame | pl.LazyFrame | ArrayLike"
    " | Mapping[str, ArrayLike] | FilePath"
)

# Under any other name, an index of numbers only labels the rows: it neither dates nor sorts them.
_NAMES_OF_TIME = re.compile(r".*(date|time|year|month|day|yyyy).*|t|step|period|week", re.I)
# No engine takes more, and encoding them first could fill this process's memory.
_MOST_CELLS = 100_000_000


@dataclass(frozen=True)
class Labels:
    """How the steps of a result are labelled."""

    #: The input's own index, if it had one.
    index: "pd.Index[Any] | None" = None
    #: An empty index with the kind, name and zone of the input's times.
    times: "pd.Index[Any] | None" = None

    def following(self, earlier: "Labels") -> "Labels":
        return Labels(self.index, earlier.times if self.times is None else self.times)

    def frame(self, table: list[Json]) -> pd.DataFrame:
        """A table of steps on the input's index, or else on its dates or step numbers."""
        frame = _columns.decode(table)
        rows = frame.pop("row") if "row" in frame else None
        steps = frame.pop("t") if "t" in frame else pd.RangeIndex(1, len(frame) + 1, name="t")
        dates = None
        if "date" in frame:
            column = next(c for c in table if c["name"] == "date")
            dates = self._restore(pd.DatetimeIndex(frame.pop("date")), column["type"] == "time")
            if self.times is None and "zone" in column:
                dates = pd.DatetimeIndex(dates).tz_localize("UTC").tz_convert(column["zone"])
        if self.index is None or rows is None or rows.isna().any():
            frame.index = pd.Index(steps) if dates is None else dates
            return frame
        positions = rows.to_numpy(dtype=np.int64) - 1
        # A slice keeps an index's frequency.
        unbroken = (np.diff(positions) == 1).all()
        frame.index = self.index[slice(positions[0], positions[-1] + 1) if unbroken else positions]
        if dates is not None and not isinstance(self.index, pd.DatetimeIndex | pd.PeriodIndex):
            frame.insert(0, "date", dates)
        return frame

    def _restore(self, dates: pd.DatetimeIndex, instants: bool) -> "pd.Index[Any]":
        like = self.times
        if isinstance(like, pd.PeriodIndex):
            return dates.to_period(like.freqstr).rename(like.name)
        if not isinstance(like, pd.DatetimeIndex):
            return dates
        if like.tz is not None and instants:
            dates = dates.tz_localize("UTC").tz_convert(like.tz)
        elif like.tz is not None:
            first = np.ones(len(dates), dtype=bool)
            dates = dates.tz_localize(like.tz, ambiguous=first, nonexistent="shift_forward")
        return dates.as_unit(like.unit).rename(like.name)


def absolute(path: FilePath) -> str:
    """The engine does not follow this process from folder to folder."""
    text = os.path.expanduser(os.fspath(path))
    if not text:
        raise InputError("A path is empty. Give the name of a file or folder.")
    return os.path.join(os.getcwd(), text)


def source(data: Data, unnamed: str = "value") -> tuple[Json, Labels]:
    if isinstance(data, str | os.PathLike):
        if "://" in str(data):
            raise InputError("Volens reads no URLs. Read it with pandas, and give the result.")
        return {"path": absolute(data)}, Labels()
    polars = sys.modules.get("polars")
    from_polars = polars and isinstance(data, polars.Series | polars.DataFrame | polars.LazyFrame)
    frame = _from_polars(data, unnamed) if from_polars else _checked_frame(data, unnamed)
    if frame.size > _MOST_CELLS:
        raise InputError(
            f"The data have {frame.size} cells, and the limit for one call is {_MOST_CELLS}. "
            "Give fewer rows or columns, or the path of a file."
        )
    columns: list[tuple[str, pd.Index[Any] | pd.Series[Any]]] = []
    for level in range(frame.index.nlevels):
        index = frame.index.get_level_values(level)
        name = "" if index.name is None else str(index.name)
        labels_only = index.dtype.kind in "biuf" and not _NAMES_OF_TIME.fullmatch(name)
        # As after set_index(drop=False).
        repeated = index.name is not None and index.name in list(frame.columns)
        if not labels_only and not repeated:
            columns.append((name or ("date" if _is_time(index) else "index"), index))
    columns += zip(_names(frame.columns), (column for _, column in frame.items()), strict=True)
    times = next((pd.Index(c[:0], name=c.name) for _, c in columns if _is_time(c)), None)
    table = [_columns.encode(name, values) for name, values in columns]
    own = None if from_polars and times is not None else frame.index
    return {"table": table}, Labels(own, times)


def sources(data: "Data | Sequence[FilePath]") -> tuple[list[Json], Labels]:
    """For an operation that takes several files."""
    if isinstance(data, list | tuple) and data:
        paths = [each for each in data if isinstance(each, str | os.PathLike)]
        if len(paths) == len(data):
            return [{"path": absolute(path)} for path in paths], Labels()
    one, labels = source(data)
    return [one], labels


def _is_time(values: "pd.Index[Any] | pd.Series[Any]") -> bool:
    return values.dtype.kind == "M" or isinstance(values.dtype, pd.PeriodDtype)


def _checked_frame(data: Any, unnamed: str) -> pd.DataFrame:
    try:
        return _to_frame(data, unnamed)
    except ValueError as misshapen:
        raise InputError(
            "The data are not a table. Give columns of one length, with one value in each cell."
        ) from misshapen


def _to_frame(data: Any, unnamed: str) -> pd.DataFrame:
    if hasattr(data, "to_pandas"):  # xarray and Arrow
        data = data.to_pandas()
    if isinstance(data, pd.DataFrame):
        return data
    if isinstance(data, pd.Series):
        return pd.DataFrame({unnamed if data.name is None else data.name: data}, copy=False)
    if isinstance(data, Mapping):
        if any(np.ndim(each) for each in data.values()):
            return pd.DataFrame(dict(data))
        return pd.Series(dict(data), name=unnamed).to_frame()
    values = data if isinstance(data, np.ndarray) else np.asarray(data)
    if values.ndim not in (1, 2):
        raise TypeError(
            f"Expected a series, a table, an array of one or two dimensions, or a path, "
            f"but got {type(data).__name__} with {values.ndim} dimensions."
        )
    frame = pd.DataFrame(values, copy=False)
    lone = frame.shape[1] == 1 and values.dtype.names is None
    return frame.set_axis([unnamed], axis=1) if lone else frame


def _from_polars(data: Any, unnamed: str) -> pd.DataFrame:
    """Column by column, as polars's own conversion needs pyarrow."""
    data = data.collect() if hasattr(data, "collect") else data
    columns = {}
    for column in data.get_columns() if hasattr(data, "get_columns") else [data]:
        if str(column.dtype).endswith("Int128"):  # which NumPy lacks
            cells = column.cast(str).to_numpy()
        elif (cells := column.to_numpy()).ndim > 1:
            raise InputError(
                f"The column {column.name or unnamed!r} has several values in each row. "
                "Unnest it, or leave it out."
            )
        values = pd.Series(cells)
        if zone := getattr(column.dtype, "time_zone", None):
            values = values.dt.tz_localize("UTC").dt.tz_convert(zone)
        columns[column.name or unnamed] = values
    return pd.DataFrame(columns)


def _names(columns: "pd.Index[Any]") -> list[str]:
    """Of several levels, those that tell the columns apart."""
    levels = [columns.get_level_values(level) for level in range(columns.nlevels)]
    telling = [level for level in levels if level.nunique() > 1] or levels[:1]
    return [_joined(parts) for parts in zip(*telling, strict=True)]


def _joined(parts: tuple[Hashable, ...]) -> str:
    return " ".join(str(part) for part in parts).strip()


def column_name(label: Hashable, table: list[Json]) -> str:
    """A frame's label as the engine knows it. A number is never a position, as in pandas."""
    if isinstance(label, str):
        return label
    names = [column["name"] for column in table]
    parts = label if isinstance(label, tuple) else (label,)
    for name in (_joined(parts), *map(str, parts)):
        if name in names:
            return name
    raise InputError(f"There is no column {label!r}. Give `column` one of {names}.")
