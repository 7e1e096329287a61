"""Turns declared options into signatures and help, and given ones into JSON."""

import datetime
import difflib
import functools
import inspect
import math
import os
import re
import textwrap
from collections.abc import Callable, Iterable, Mapping
from typing import Any, ParamSpec, TypeVar, get_args, get_type_hints

import numpy as np
import pandas as pd

from volens._data import absolute
from volens._engine import Json
from volens._options import PATHS

P = ParamSpec("P")
T = TypeVar("T")


def spelled_out(function: Callable[P, T]) -> Callable[P, T]:
    """Shows ``**options: Unpack[...]`` as keywords, and refuses others.

    Their help takes the place of the docstring's line ``**options``.
    """
    *own, rest = inspect.signature(function).parameters.values()
    declared = get_type_hints(get_args(rest.annotation)[0], include_extras=True)
    keywords, entries = [], []
    for name, hint in declared.items():
        kind, text = get_args(hint)
        keywords.append(
            inspect.Parameter(name, rest.KEYWORD_ONLY, default=None, annotation=kind | None)
        )
        entries.append(f"{name}\n{textwrap.indent(textwrap.fill(text, 84), '    ')}")
    known = [each.name for each in own + keywords]

    @functools.wraps(function)
    def checked(*args: P.args, **kwargs: P.kwargs) -> T:
        for name in kwargs:
            if name not in known:
                alike = difflib.get_close_matches(name, known, n=1)
                cure = f"Did you mean {alike[0]!r}?" if alike else "help() lists those it takes."
                raise TypeError(
                    f"{function.__name__}() got an unexpected keyword argument {name!r}. {cure}"
                )
        return function(*args, **kwargs)

    vars(checked)["__signature__"] = inspect.signature(function).replace(parameters=own + keywords)
    checked.__doc__ = (inspect.getdoc(function) or "").replace("**options", "\n".join(entries))
    return checked


def to_json(options: Mapping[str, Any]) -> Json:
    return {
        name: absolute(value) if _is_path(name, value) else _plain(_summed(name, value))
        for name, value in options.items()
        if value is not None
    }


def _is_path(name: str, value: Any) -> bool:
    return name in PATHS or (name == "weights" and isinstance(value, str) and os.path.isfile(value))


def _summed(name: str, value: Any) -> Any:
    """A Series of weights may have several lots of an asset, and its name may say shares."""
    if name != "weights" or not isinstance(value, pd.Series):
        return value
    if value.index.has_duplicates:
        numbers = pd.to_numeric(value, errors="coerce").astype(float)
        value = numbers.groupby(value.index, sort=False, dropna=False).agg(math.fsum)
    if re.search(r"(?i)(?<![a-z])(shares|quantity|qty|units)(?![a-z])", str(value.name)):
        return value.map(lambda count: f"{count} shares")
    return value


def _plain(value: Any) -> Any:
    if isinstance(value, os.PathLike):
        return absolute(value)
    if isinstance(value, np.datetime64):
        value = pd.Timestamp(value)
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    if isinstance(value, np.generic | np.ndarray):
        value = value.tolist()
    if isinstance(value, Mapping | pd.DataFrame):
        return {str(name): _plain(_listed(each)) for name, each in value.items()}
    if isinstance(value, pd.Series) and not isinstance(value.index, pd.RangeIndex):
        return _plain(value.to_dict())
    if hasattr(value, "get_columns"):  # polars
        return _plain(value.to_dict(as_series=False))
    if isinstance(value, Iterable) and not isinstance(value, str):
        return [_plain(each) for each in value]
    if isinstance(value, str | int) or (isinstance(value, float) and math.isfinite(value)):
        return value
    return str(value)


def _listed(value: Any) -> Any:
    return value.tolist() if isinstance(value, pd.Series) else value
