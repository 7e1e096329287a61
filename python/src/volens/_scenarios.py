"""Simulated futures."""

from typing import Literal

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from volens._engine import Json
from volens._errors import InputError
from volens._results import Result

_SCALES = {"log-percent": 100, "log-fraction": 1, "simple-percent": 100, "simple-fraction": 1}
Kind = Literal["log-percent", "log-fraction", "simple-percent", "simple-fraction"]


class Scenarios(Result):
    """Independent, equally weighted futures. Made by :meth:`Fit.scenarios`, or a factor fit's.

    Attributes
    ----------
    returns : ndarray
        Paths by steps, and for a panel by assets, in the units of the fit's returns. From prices
        they are 100 times log returns.
    volatility : ndarray or None
        Paths by steps: each return's volatility, not annualised. None for a panel.
    assets : list of str
        A panel's assets in their order, or the name of the one series.
    """

    def __init__(self, answer: Json) -> None:
        super().__init__(answer)
        values = answer["draws"]["values"]
        self.assets: list[str] = self.json["assets"]
        panel = len(self.assets) == values.shape[2]
        self.returns: NDArray[np.float64] = values if panel else values[:, :, 0].copy()
        self.volatility: NDArray[np.float64] | None = None if panel else values[:, :, 1].copy()
        self._text = " ".join(self.notes)

    def simple_returns(self, kind: Kind | None = None) -> pd.DataFrame:
        """What each asset gains over all the steps, as a fraction: the input of an optimiser.

        Parameters
        ----------
        kind
            What the fit's data were. It is known, and need not be given, if they were prices.

        Returns
        -------
        DataFrame
            A row for each path, and a column for each asset.
        """
        source = self.json["input"]
        if source == "prices" and kind in (None, "log-percent"):
            kind = "log-percent"
        elif source == "prices":
            raise InputError("Returns made from prices are log-percent. Leave out `kind`.")
        elif source != "returns":
            raise InputError(f"The fit is of {source}, which have no simple return. Use `returns`.")
        if kind not in _SCALES:
            raise InputError(
                "The fit was given returns, whose kind it cannot know. "
                f"Give `kind` as one of {', '.join(map(repr, _SCALES))}."
            )
        steps = self.returns / _SCALES[kind]
        # Nothing loses more than all.
        growth = np.exp(steps.sum(1)) if kind.startswith("log") else (1 + steps).clip(0).prod(1)
        paths = pd.RangeIndex(1, len(growth) + 1, name="path")
        return pd.DataFrame(growth - 1, index=paths, columns=self.assets)
