"""The factor model's results."""

from typing import TYPE_CHECKING

import pandas as pd

from volens import _columns, _results
from volens._data import Labels
from volens._engine import Json
from volens._fit import Posterior

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


class FactorFit(Posterior):
    """The posterior for many assets. Made by :func:`volens.factors` or :func:`volens.load`.

    Attributes
    ----------
    loadings : DataFrame
        Their posterior means, by asset and factor.
    covariance, correlation : DataFrame
        The posterior means at the last step.
    volatility, factor_volatility, common_share : DataFrame
        On the input's index, with a column for each figure and asset or factor. So
        ``volatility["vol_q50"]`` has each asset's median.
    mean_correlation : DataFrame
        That of all pairs, on the input's index, with its band.
    set_aside : dict
        The reason for each series that could not be used.
    draws : DataFrame
        A column for each parameter, indexed by chain and draw.
    json, notes, notices
        The command's JSON, how the data were understood, and every warning.
    """

    def __init__(self, answer: Json, labels: Labels) -> None:
        super().__init__(answer, labels)
        tables = answer["tables"]
        self.assets: list[str] = self.json["assets"]
        self.leaders: list[str] = self.json["leaders"]
        self.set_aside: dict[str, str] = self.json["set_aside"]
        self.loadings = _by_asset(tables["loadings"])
        self.covariance = _by_asset(tables["covariance"])
        self.correlation = _by_asset(tables["correlation"])
        self.mean_correlation = labels.frame(tables["mean_correlation"])
        steps = self.mean_correlation.index
        self.volatility = _side_by_side(tables["volatility"], "asset", steps)
        self.factor_volatility = _side_by_side(tables["factor_volatility"], "factor", steps)
        self.common_share = _side_by_side(tables["common_share"], "asset", steps)

    def between(self, first: str, second: str) -> pd.DataFrame:
        """Two assets' correlation and covariance through time, with their bands."""
        return self._through_time(self._run("correlation", [], {"pair": [first, second]}))

    def _through_time(self, answer: Json) -> pd.DataFrame:
        frame = Labels().frame(answer["tables"]["steps"]).set_axis(self.mean_correlation.index)
        return _results.with_facts(frame, answer, "")

    def plot(self) -> "Figure":
        """Draws the factors' volatility and the mean correlation through time."""
        from volens import _plots

        return _plots.factors(self.factor_volatility, self.mean_correlation, self._title())

    def plot_correlation(self, ax: "Axes | None" = None) -> "Axes":
        """Draws the last step's correlations as a map."""
        from volens import _plots

        return _plots.matrix(self.correlation, ax)

    def _title(self) -> str:
        steps = self.json["panel"]["n"]
        return f"{len(self.assets)} assets, {steps} steps; factors led by {', '.join(self.leaders)}"


def _by_asset(table: list[Json]) -> pd.DataFrame:
    return _columns.decode(table[1:]).set_axis(pd.Index(table[0]["values"], name="asset"))


def _side_by_side(table: list[Json], owner: str, steps: "pd.Index[str]") -> pd.DataFrame:
    """From one owner's steps after another's."""
    stacked = _columns.decode([c for c in table if c["name"] not in ("t", "date", "row")])
    owners = stacked.pop(owner).iloc[:: len(steps)]
    columns = pd.MultiIndex.from_product([stacked.columns, owners], names=[None, owner])
    return pd.DataFrame(stacked.to_numpy().T.reshape(-1, len(steps)).T, steps, columns)
