"""The protocol's columns, to and from pandas."""

import base64
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray
from pandas.api import types

from volens._engine import Json

_EXACT_INTEGERS = 2**53
_EPOCH = np.datetime64(0, "ms")


def encode(name: str, values: "pd.Series[Any] | pd.Index[Any]") -> Json:
    # An index can hold neither half-precision numbers nor raw bytes.
    if values.dtype == np.float16:
        values = values.astype(float)
    elif isinstance(values.dtype, np.dtype) and values.dtype.kind in "SV":
        values = values.astype(object)
    index = pd.Index(values, tupleize_cols=False)
    if isinstance(index.dtype, pd.CategoricalDtype):
        index = pd.Index(index.to_numpy())
    if isinstance(index, pd.PeriodIndex):
        monthly = index.freqstr.lstrip("0123456789")[0] in "MQYA"
        return _times(name, "month" if monthly else "time", index.to_timestamp())
    if index.dtype.kind == "M":
        return _instants(name, pd.DatetimeIndex(index))
    if types.is_numeric_dtype(index.dtype) and index.dtype.kind in "biuf":
        numbers = index.to_series().to_numpy(dtype=float, na_value=np.nan)
        if index.dtype.kind == "f" or not (np.abs(numbers) > _EXACT_INTEGERS).any():
            return _numbers(name, "number", numbers)
    texts = [None if gap else _text(cell) for cell, gap in zip(index, index.isna(), strict=True)]
    return {"name": name, "type": "text", "values": texts}


def _text(cell: object) -> str:
    return cell.decode(errors="replace") if isinstance(cell, bytes) else str(cell)


def _instants(name: str, times: pd.DatetimeIndex) -> Json:
    if times.tz is None:
        return _times(name, "time", times)
    zone = getattr(times.tz, "key", None) or getattr(times.tz, "zone", None)
    clock = times.tz_localize(None)
    if zone is None and clock.dropna().is_normalized:
        return _times(name, "date", clock)
    instants = times.tz_convert(None)
    if zone is None and not clock.equals(instants):
        # A zone without a name is known only by its offsets.
        texts = [None if pd.isna(time) else time.isoformat() for time in times]
        return {"name": name, "type": "text", "values": texts}
    return {**_times(name, "time", instants), "zone": zone or "UTC"}


def _times(name: str, kind: str, times: pd.DatetimeIndex) -> Json:
    millis = (times.to_numpy().astype("datetime64[ms]") - _EPOCH) / np.timedelta64(1, "ms")
    return _numbers(name, kind, millis)


def _numbers(name: str, kind: str, values: ArrayLike) -> Json:
    raw = np.asarray(values, dtype="<f8").tobytes()
    return {"name": name, "type": kind, "values": base64.b64encode(raw).decode()}


def decode(table: list[Json]) -> pd.DataFrame:
    return pd.DataFrame({column["name"]: _values(column) for column in table})


def _values(column: Json) -> Any:
    kind = column["type"]
    if kind == "text":
        return pd.Series(column["values"], dtype=None if any(column["values"]) else object)
    numbers: NDArray[np.float64] = np.frombuffer(base64.b64decode(column["values"]), dtype="<f8")
    if kind in ("integer", "flag"):
        if np.isnan(numbers).any():
            return pd.Series(numbers).astype("Int64" if kind == "integer" else "boolean")
        return numbers.astype(np.int64 if kind == "integer" else bool)
    if kind in ("date", "month", "time"):
        return numbers.astype(np.int64).astype("datetime64[ms]").astype("datetime64[us]")
    return numbers
