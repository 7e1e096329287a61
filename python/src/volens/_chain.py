"""The stochastic volatility step for a user's own Gibbs sampler."""

import base64
from collections.abc import Mapping
from typing import Any, overload

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray
from typing_extensions import Unpack

from volens import _engine, _options
from volens._errors import InputError
from volens._keywords import spelled_out, to_json

Array = NDArray[np.float64]


class Chain:
    """A Markov chain for the volatility of one series or several, from ``volens.chain``.

    It holds its whole state, so it can be pickled or copied, and outlives the engine.

    Attributes
    ----------
    seed
    iteration
        The number of steps made. With the seed, it decides the next step's random numbers.
    """

    def __init__(self, options: Mapping[str, Any]) -> None:
        given = to_json(options)
        answer = _engine.ask({"op": "chain", "options": given})
        self.seed: int = answer["seed"]
        self.iteration = 0
        self._options = {**given, "seed": self.seed}
        self._names: list[str] = answer["parameters"]
        # Each has a row for each series.
        self._theta: Array = np.full((1, len(self._names)), np.nan)
        self._h: Array = np.empty((0, 0))
        self._precision: Array = np.empty((0, 0))
        self._axes: list[Any] = [None]

    @overload
    def step(self, y: pd.DataFrame) -> pd.DataFrame: ...
    @overload
    def step(self, y: "pd.Series[float]") -> "pd.Series[float]": ...
    @overload
    def step(self, y: ArrayLike) -> Array: ...
    def step(self, y: Any) -> Any:
        """Moves the path and the parameters once, given these data, and gives the new ``h``.

        Parameters
        ----------
        y
            Residuals with mean zero: a vector, or a matrix with a column for each series. NaN is
            missing. Their values may change freely between calls, but not their shape.
        """
        rows, axes = _rows(y, "y")
        pieces: list[ArrayLike] = [[self.iteration]]
        for block in (self._theta, self._h, rows):
            pieces += [block.shape[::-1], block.ravel()]
        numbers = base64.b64encode(np.concatenate(pieces, dtype="<f8").tobytes()).decode()
        answer = _engine.ask({"op": "step", "options": self._options, "numbers": numbers})
        reply = np.frombuffer(base64.b64decode(answer["numbers"]), "<f8")
        size = len(rows) * len(self._names)
        h, precision = reply[size:].reshape(2, *rows.shape)
        # In one call, which Ctrl-C cannot cut.
        vars(self).update(
            iteration=self.iteration + 1,
            _theta=reply[:size].reshape(len(rows), -1),
            _h=h,
            _precision=precision,
            _axes=axes,
        )
        return self.h

    @property
    def parameters(self) -> dict[str, Any]:
        """The current values by name: numbers, or for a matrix one value for each series.

        Assign a mapping to set some of them. They are NaN until set, or until the first step.
        """
        if len(self._axes) == 1 and len(self._theta) == 1:
            return dict(zip(self._names, self._theta[0].tolist(), strict=True))
        columns = dict(zip(self._names, self._theta.T.copy(), strict=True))
        labels = self._axes[-1]
        if labels is None or len(labels) != len(self._theta):
            return columns
        return {name: pd.Series(each, labels, name=name) for name, each in columns.items()}

    @parameters.setter
    def parameters(self, values: Mapping[str, ArrayLike]) -> None:
        columns = dict(zip(self._names, self._theta.T, strict=True))
        for name, value in values.items():
            if name not in columns:
                known = ", ".join(self._names)
                raise InputError(f"This chain has no parameter {name!r}. It has {known}.")
            columns[name] = _rows(np.ravel(value), name)[0][0]
        if len({len(each) for each in columns.values()} - {1}) > 1:
            raise InputError("Give each parameter one value for each series, or one for all.")
        self._theta = np.column_stack(np.broadcast_arrays(*columns.values()))

    @property
    def h(self) -> Any:
        """The log-variances, shaped like the data. Assign to set them. None at first."""
        return self._like_data(self._h)

    @h.setter
    def h(self, values: ArrayLike) -> None:
        self._h, self._axes = _rows(values, "h")
        self._precision = np.empty((0, 0))

    @property
    def precision(self) -> Any:
        """Given these, the data are independent normals, so they are a regression's weights.

        They are ``exp(-h)``, and with t errors that over a draw of each mixing variance.
        """
        return self._like_data(self._precision)

    def _like_data(self, rows: Array) -> Any:
        if not rows.size:
            return None
        values = (rows[0] if len(self._axes) == 1 else rows.T).copy()
        if self._axes[0] is None:
            return values
        return (pd.Series if values.ndim == 1 else pd.DataFrame)(values, *self._axes)

    def __repr__(self) -> str:
        return f"<volens.Chain of {', '.join(self._names)}, after {self.iteration} steps>"


def _rows(given: Any, name: str) -> tuple[Array, list[Any]]:
    """A row for each series, and the labels of each axis that was given."""
    labelled = isinstance(given, pd.Series | pd.DataFrame)
    try:
        values = np.ma.asarray(given.to_numpy(na_value=np.nan) if labelled else given)
        if values.dtype.kind not in "fiuO":
            raise TypeError
        numbers = np.ma.filled(values.astype(float), np.nan)
    except (TypeError, ValueError):
        raise InputError(f"{name} must hold real numbers alone, with NaN where missing.") from None
    if numbers.ndim not in (1, 2) or not numbers.size:
        raise InputError(
            f"{name} has the shape {numbers.shape}. "
            "Give a vector, or a matrix with a column for each series."
        )
    return np.atleast_2d(numbers.T), given.axes if labelled else [None] * numbers.ndim


@spelled_out
def chain(**options: Unpack[_options.ChainOptions]) -> Chain:
    """Starts a chain whose ``step`` is the volatility update of your own Gibbs sampler.

    Each step leaves the exact posterior given its data invariant, however they changed.

    With ``fix={"phi": 1}``, h is a random walk and there is no ``mu``. Its first value is
    N(0, sd 10), unless you give another normal law, as in ``prior={"h1": "normal(-1,2)"}``.

    An exact zero is not taken at face value, as its density has no bound. As in a fit, it is a
    small move where rounding explains it, or with ``keep_zeros`` once the series has moved.
    Otherwise it is missing, and so is the value that ends a run of 20. The step is exact for the
    data so read, and gives no note.

    Parameters
    ----------
    **options
    """
    return Chain(options)
