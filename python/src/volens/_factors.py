"""The factor model's results."""

import functools
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import pandas as pd
from typing_extensions import Self, Unpack

from volens import _arviz, _columns, _engine, _results
from volens._data import Data, Labels
from volens._engine import Json
from volens._fit import Posterior
from volens._keywords import spelled_out
from volens._options import FactorAheadOptions, FactorUpdateOptions
from volens._results import Result

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class FactorForecast(Result):
    """The risk ahead of many assets, and of a portfolio. Made by :meth:`FactorFit.forecast`.

    Attributes
    ----------
    portfolio : DataFrame or None
        With weights, a row for each step: ``mean``, ``sd``, ``var_0.01``, ``es_0.01`` and so on,
        and the same for the ``cumulative_`` return of buying now and holding.
    contributions, cumulative_contributions : DataFrame or None
        With weights, each holding's part in those figures: at the next step, and over all steps.
    volatility : DataFrame
        A row for each step. ``volatility["q50"]`` has each asset's median.
    covariance, correlation, cumulative_covariance : DataFrame
        Of the next step's returns, and of their sums over all the steps.
    minimum_variance_weights : Series
        For those sums.
    stressed_returns : DataFrame or None
        With ``given``, each asset's return at the first step: ``mean``, ``sd``, ``q5``, ``q50`` and
        ``q95``. Every other figure is then conditional too.
    """

    def __init__(self, answer: Json) -> None:
        super().__init__(answer)
        tables = answer["tables"]
        assets = pd.Index(self.json["assets"], name="asset")
        held = "contributions" in tables
        whole = tables.get("cumulative_contributions", tables.get("contributions"))
        self.portfolio = _results.table(answer, "steps", "step") if held else None
        self.contributions = _by_asset(tables["contributions"]) if held else None
        self.cumulative_contributions = _by_asset(whole) if held else None
        by_step = _results.table(answer, "volatility").pivot(index="step", columns="asset")
        self.volatility = by_step.reindex(columns=assets, level="asset")
        self.covariance, self.correlation, self.cumulative_covariance = (
            pd.DataFrame(self.json[name], assets, assets.rename(None), dtype=float)
            for name in ("covariance", "correlation", "cumulative_covariance")
        )
        least = self.json["minimum_variance_weights"]
        self.minimum_variance_weights = pd.Series(least, name="weight", dtype=float)
        stressed = tables.get("stressed_returns")
        self.stressed_returns = None if stressed is None else _by_asset(stressed)

    def plot(self, ax: "Axes | None" = None, *, asset: str | None = None) -> "Axes":
        """Draws the portfolio's cumulative value at risk, or else each asset's median volatility.

        Parameters
        ----------
        ax
            The Axes to draw on.
        asset
            Instead, draw this asset's volatility, with its 90% band.
        """
        from volens import _plots

        if asset is not None:
            return _plots.asset_ahead(self.volatility, str(asset), self.json, ax)
        if self.portfolio is not None:
            return _plots.portfolio_ahead(self.portfolio, self.json, ax)
        return _plots.assets_ahead(self.volatility, self.json, ax)


class FactorFit(Posterior):
    """The posterior for many assets. Made by :func:`volens.factors` or :func:`volens.load`.

    The dynamic model is a filter. Its paths are filtered, not smoothed, and are NaN until it has
    seen an asset. Its :meth:`summary` holds its constants. It has no leaders or draws.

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
        for name in tables.keys() & {"volatility", "factor_volatility", "common_share"}:
            setattr(self, name, self._stacked(name, tables[name]))

    @functools.cached_property
    def volatility(self) -> pd.DataFrame:
        """Each asset's whole and own volatility. A large panel's is worked out when first read."""
        return self._stacked("volatility")

    @functools.cached_property
    def factor_volatility(self) -> pd.DataFrame:
        """Each factor's volatility."""
        return self._stacked("factor_volatility")

    @functools.cached_property
    def common_share(self) -> pd.DataFrame:
        """The share of each asset's variance that comes from the factors."""
        return self._stacked("common_share")

    def _stacked(self, name: str, table: list[Json] | None = None) -> pd.DataFrame:
        if table is None:
            request = {"op": "table", "name": name}
            table = self._held.use(lambda fit: _engine.ask({**request, "source": fit}))["table"]
        owner = "factor" if name == "factor_volatility" else "asset"
        return _side_by_side(table, owner, self.mean_correlation.index)

    @property
    def residuals(self) -> pd.DataFrame:
        """By asset, the normal score of each :attr:`pit`: standard normal if the model holds."""
        return pd.DataFrame(self.fitted["residual"])

    @property
    def pit(self) -> pd.DataFrame:
        """By asset, the chance of a lower return in each :attr:`fitted` forecast."""
        return pd.DataFrame(self.fitted["pit"])

    def _by_step(self, table: list[Json]) -> pd.DataFrame:
        return _side_by_side(table, "asset", self._index())

    def _index(self) -> "pd.Index[Any]":
        return self.mean_correlation.index

    @spelled_out
    def forecast(
        self, steps: int | None = None, **options: Unpack[FactorAheadOptions]
    ) -> FactorForecast:
        """Forecasts the assets' volatility and covariance, and with ``weights`` a portfolio's risk.

        Parameters
        ----------
        steps
            How far ahead. Default: 10.
        **options
        """
        return FactorForecast(self._run("forecast", [], {"steps": steps, **options}))

    @spelled_out
    def update(self, data: Data, **options: Unpack[FactorUpdateOptions]) -> Self:
        """Gives a new fit, brought up to the new rows of the data. This one stays as it is.

        With ``weights``, its ``json["portfolio"]`` has the next step's risk.

        Parameters
        ----------
        data
            A newer copy of the panel. With dates, it need only overlap the fit's last two rows.
        **options
        """
        return self._updated(data, options)

    def to_arviz(self, *, flat: bool = False) -> Any:
        """The draws as ArviZ 1's ``DataTree``, or as the ``InferenceData`` of ArviZ 0.x.

        ``mu``, ``phi`` and ``sigma`` have the coordinate ``asset``, ``factor_phi`` and
        ``factor_sigma`` have ``factor``, and ``loading`` has both. Weighted draws are resampled.

        Parameters
        ----------
        flat
            Instead, make a variable of each column of ``draws``, such as ``phi[DAX]``.
        """
        if flat:
            return super().to_arviz()
        return _arviz.convert(self._sample(), self.assets, list(self.loadings.columns))

    def between(self, first: str, second: str) -> pd.DataFrame:
        """Two assets' correlation and covariance through time, with their bands."""
        return self._through_time(self._run("correlation", [], {"pair": [first, second]}))

    def _through_time(self, answer: Json) -> pd.DataFrame:
        frame = Labels().frame(answer["tables"]["steps"]).set_axis(self.mean_correlation.index)
        return _results.with_facts(frame, answer, "")

    def plot(
        self, ax: Any = None, *, kind: str | None = None, names: str | Sequence[str] | None = None
    ) -> Any:
        """Draws a plot. Gives ``ax``, or else the new Figure; for either correlation, its Axes.

        Parameters
        ----------
        ax
            The Axes to draw on. Several panels take a list of Axes, or share out one.
        kind
            - "factors": the first six factors' volatility, over the mean correlation. The default.
            - "mean_correlation": that of all pairs, through time.
            - "volatility": that of some assets or factors.
            - "correlation": a map of the last step's correlations, with like assets side by side.
            - "loadings": with 90% intervals for the exact model, and rotated for the dynamic one.
            - "posterior": the exact model's prior and posterior densities.
        names
            The assets, factors or parameters to show. Default: the first 4 panels, the first 12
            parameters, and every asset of a map.
        """
        from volens import _plots

        plot = self._plot_data(kind, names)
        match plot["kind"]:
            case "factors":
                return _plots.factors(plot, self.factor_volatility, self.mean_correlation, ax)
            case "mean_correlation":
                return _plots.mean_correlation(plot, self.mean_correlation, ax)
            case "volatility":
                return _plots.volatilities(plot, self.mean_correlation, ax)
            case "correlation":
                return _plots.correlation(plot, self.correlation, ax)
            case "loadings":
                return _plots.loadings(plot, ax)
        return _plots.posterior(plot, ax)

    def plot_correlation(self, ax: "Axes | None" = None) -> "Axes":
        """Draws the last step's correlations as a map, in the order of the assets."""
        drawn: Axes = self.plot(ax, kind="correlation", names=self.assets)
        return drawn

    def _title(self) -> str:
        size = f"{len(self.assets)} assets, {self.json['panel']['n']} steps"
        if self.json.get("filter"):
            return f"{size}; the dynamic model, by an approximate filter"
        return f"{size}; factors led by {', '.join(self.leaders)}"


def _by_asset(table: list[Json]) -> pd.DataFrame:
    return _columns.decode(table[1:]).set_axis(pd.Index(table[0]["values"], name="asset"))


def _side_by_side(table: list[Json], owner: str, steps: "pd.Index[str]") -> pd.DataFrame:
    """From one owner's steps after another's."""
    stacked = _columns.decode([c for c in table if c["name"] not in ("t", "date", "row")])
    owners = stacked.pop(owner).iloc[:: len(steps)]
    columns = pd.MultiIndex.from_product([stacked.columns, owners], names=[None, owner])
    return pd.DataFrame(stacked.to_numpy().T.reshape(-1, len(steps)).T, steps, columns)
