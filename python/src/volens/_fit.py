"""Fits: what all kinds share, and that of one series."""

import functools
import html
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd
from typing_extensions import Self, Unpack

from volens import _arviz, _columns, _data, _engine, _keywords, _results
from volens._data import Data, FilePath, Labels
from volens._engine import Json
from volens._errors import InputError
from volens._held import Held
from volens._keywords import spelled_out
from volens._options import (
    AheadOptions,
    PathsOptions,
    ReportOptions,
    ScenarioOptions,
    UpdateOptions,
)
from volens._results import Result
from volens._scenarios import Scenarios

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure


class Posterior(Result):
    """A fit of any kind. It never changes, and can be pickled.

    Attributes
    ----------
    draws : DataFrame
        A column for each parameter, indexed by chain and draw. Where there is a ``.log_weight``,
        they are posterior draws only with their weights; :meth:`to_arviz` allows for that.
    """

    def __init__(self, answer: Json, labels: Labels) -> None:
        super().__init__(answer)
        self._held = Held(answer["state"], answer["fit"])
        self._labels = Labels(times=labels.times)
        self.draws = _results.table(answer, "draws", [".chain", ".iteration"])
        self.draws.index.names = ["chain", "draw"]
        self._plain_draws = self.draws
        if "resampled" in answer["tables"]:
            rows = _results.table(answer, "resampled")["row"] - 1
            picked = self.draws.drop(columns=".log_weight").iloc[rows.to_numpy()]
            self._plain_draws = picked.set_axis(self.draws.index)

    def summary(self) -> pd.DataFrame:
        """A row for each parameter that is not fixed: its moments, quantiles, ESS and R-hat.

        ``mcse_mean`` is the Monte Carlo standard error of ``mean``. Fits of one series also have
        ``mcse_sd``, ``mcse_q5``, ``mcse_q50`` and ``mcse_q95``, unless an older release saved them.
        """
        rows = self.json["parameters"]
        columns = ["mean", "sd", "q5", "q50", "q95", "mcse_mean", "ess_bulk", "ess_tail", "rhat"]
        if any("mcse_sd" in row for row in rows.values()):
            columns += ["mcse_sd", "mcse_q5", "mcse_q50", "mcse_q95"]
        index = pd.Index(list(rows), name="parameter")
        return pd.DataFrame(list(rows.values()), index=index, columns=columns, dtype=float)

    @functools.cached_property
    def fitted(self) -> pd.DataFrame:
        """Each ``return`` beside the forecast made one step before, on the input's index.

        It has the forecast's ``mean`` and ``sd``, the return ``standardised`` by those, the
        :attr:`pit` and the ``residual``; for many assets, each with a column for every asset.
        The volatility is filtered, but the parameters are the posterior medians from all the data.
        For many assets the filter is an approximation.
        """
        return self._by_step(self._run("residuals", [], {})["tables"]["steps"])

    def _by_step(self, table: list[Json]) -> pd.DataFrame:
        raise NotImplementedError

    def _index(self) -> "pd.Index[Any]":
        raise NotImplementedError

    @spelled_out
    def paths(self, paths: int | None = None, **options: Unpack[PathsOptions]) -> pd.DataFrame:
        """Draws whole posterior paths, each with its own parameters, and of a pool its own model.

        The first n are a fair sample, and the same however many are asked for. The seed is the
        fit's own unless one is given. One call gives at most 200 million numbers.

        Parameters
        ----------
        paths
            How many. Default: 1000.
        **options

        Returns
        -------
        DataFrame
            On the input's index, with a column for each path. For many assets, those of each asset
            and factor stand side by side, so that ``paths["DAX"]`` has one's.
        """
        asked = {**options, "paths": paths, "figure": options.get("figure") or "h"}
        if options.get("parameters"):
            return _results.table(self._run("paths", [], asked), "parameters", "path")
        answer = self._held.use(lambda fit: _results.run_for_draws("paths", [fit], asked))
        _results.announce(answer, self.notices)
        steps, names, values = self._index(), answer["json"]["names"], answer["draws"]["values"]
        columns: pd.Index[Any] = pd.RangeIndex(1, len(values) + 1, name="path")
        if len(names) > 1:
            columns = pd.MultiIndex.from_product([names, columns], names=["asset", "path"])
        by_step = values.reshape(len(values), len(steps), -1).transpose(1, 2, 0)
        frame = pd.DataFrame(by_step.reshape(len(steps), -1), steps, columns, copy=False)
        return _results.with_facts(frame, answer, "")

    def save(self, path: FilePath, *, force: bool = False) -> None:
        """Saves the fit and its report in a folder, which R, Java and the shell can open too.

        Parameters
        ----------
        path
            A new or empty folder.
        force
            Replace an earlier fit there.
        """
        request = {"op": "save", "path": _data.absolute(path), "force": bool(force)}
        self._held.use(lambda source: _engine.ask({**request, "source": source}))

    @spelled_out
    def report(self, path: FilePath | None = None, **options: Unpack[ReportOptions]) -> str | None:
        """Writes the report, one page of HTML. With ``weights``, it leads with their risk.

        Parameters
        ----------
        path
            The file to write. Without one, the page is given as text.
        **options
        """
        request = {"op": "report", "options": _keywords.to_json(options)}
        page = self._held.use(lambda source: _engine.ask({**request, "source": source}))
        _results.announce(page, self.notices)
        if path is None:
            return str(page["html"])
        Path(_data.absolute(path)).write_text(page["html"], encoding="utf-8")
        return None

    @spelled_out
    def scenarios(self, steps: int | None = None, **options: Unpack[ScenarioOptions]) -> Scenarios:
        """Draws the futures that ``forecast`` summarises: at most 200 million numbers at a time.

        They include the uncertainty about the parameters, the last shock's leverage, and seasons.
        Unless it is given a ``seed``, each call uses the fit's own, and so gives the same draws.

        Parameters
        ----------
        steps
            How far ahead. Default: 10, or as far as the future values reach.
        **options
        """
        asked = {"steps": steps, **options}
        answer = self._held.use(lambda fit: _results.run_for_draws("scenarios", [fit], asked))
        return Scenarios(_results.announce(answer, self.notices))

    def to_arviz(self) -> Any:
        """The draws as ArviZ 1's ``DataTree``, or as the ``InferenceData`` of ArviZ 0.x.

        Weighted draws are resampled within each chain, as ArviZ knows no weights.
        """
        return _arviz.convert(self._sample())

    def plot_draws(self, names: list[str] | None = None) -> "Figure":
        """Draws the histogram and the chains of each parameter, or of the first eight."""
        from volens import _plots

        draws = self._sample()
        return _plots.draws(draws.iloc[:, :8] if names is None else draws[names])

    def _plot_data(
        self, kind: str | None, names: str | Sequence[str] | None, steps: int | None = None
    ) -> Json:
        listed = [names] if isinstance(names, str) else [] if names is None else names
        request = _keywords.to_json({"steps": steps})
        request.update(op="plot", kind=str(kind or ""), names=[str(name) for name in listed])
        return self._held.use(lambda source: _engine.ask({**request, "source": source}))

    def _sample(self) -> pd.DataFrame:
        if self.json.get("filter"):
            raise InputError(
                "The dynamic model is a filter, and has no draws. summary() gives its constants. "
                "For draws, fit the exact model by leaving out `model`."
            )
        return self._plain_draws

    def _run(self, operation: str, more: list[Json], options: Mapping[str, Any]) -> Json:
        answer = self._held.use(lambda fit: _results.run(operation, [fit, *more], options))
        return _results.announce(answer, self.notices)

    def _updated(self, data: Data, options: Mapping[str, Any]) -> Self:
        source, labels = _data.source(data, self.json.get("series", {}).get("name", "value"))
        return type(self)(self._run("update", [source], options), labels.following(self._labels))

    def _html(self) -> str:
        known = self.summary().dropna(axis="columns", how="all")
        table = known.to_html(float_format=lambda value: f"{value:.4g}", max_rows=40)
        details = f"<details><summary>In full</summary>{super()._html()}</details>"
        return f"<p><strong>{html.escape(self._title())}</strong></p>{table}{details}"

    def _title(self) -> str:
        raise NotImplementedError


class Fit(Posterior):
    """The posterior for one series. Made by :func:`volens.fit` or :func:`volens.load`.

    With the model "auto", forecasts mix the pool in ``json["pool"]``, and the parameters and past
    volatility are its heaviest member's.

    Attributes
    ----------
    volatility : DataFrame
        On the input's index, a row for each step: its ``return``, the state's ``h_mean`` and
        ``h_sd``, and ``vol_q5``, ``vol_q50`` and ``vol_q95`` per step, in the returns' units.
        Those draw on all the returns, unlike :attr:`filtered`.
        Prices give returns in percent, and none for their first row.
    draws : DataFrame
        A column for each parameter, indexed by chain and draw; perhaps with a ``.log_weight``.
    json, notes, notices
        The command's JSON, how the data were understood, and every warning.
    """

    def __init__(self, answer: Json, labels: Labels) -> None:
        super().__init__(answer, labels)
        self.volatility = labels.frame(answer["tables"]["volatility"])

    @functools.cached_property
    def filtered(self) -> pd.DataFrame:
        """The volatility given no return after each step. It is worked out when first read.

        It has the log-variance's ``mean`` and ``sd``, and ``vol_q5``, ``vol_q50`` and ``vol_q95``.
        """
        answer = self._held.use(lambda source: _engine.ask({"op": "filtered", "source": source}))
        frame = _columns.decode(answer["table"]).set_axis(self.volatility.index)
        return frame.rename(columns=lambda name: name.removeprefix("filtered_"))

    @property
    def residuals(self) -> "pd.Series[float]":
        """The normal score of each :attr:`pit`: standard normal if the model holds."""
        return self.fitted["residual"]

    @property
    def pit(self) -> "pd.Series[float]":
        """The chance of a lower return in each :attr:`fitted` forecast: uniform if it holds."""
        return self.fitted["pit"]

    def _by_step(self, table: list[Json]) -> pd.DataFrame:
        return Labels().frame(table).set_axis(self._index())

    def _index(self) -> "pd.Index[Any]":
        return self.volatility.index

    @property
    def model(self) -> str:
        """Such as "sv-t"."""
        return str(self.json["model"])

    @spelled_out
    def forecast(self, steps: int | None = None, **options: Unpack[AheadOptions]) -> pd.DataFrame:
        """Forecasts volatility, value at risk and expected shortfall.

        Parameters
        ----------
        steps
            How far ahead. Default: 10, or as far as the future values reach.
        **options

        Returns
        -------
        DataFrame
            A row for each step, with ``mean``, ``sd``, ``var_0.01``, ``es_0.01`` and so on for its
            return, ``volatility_q50`` and its band, and the same for the ``cumulative_`` return.
            ``term_expected`` is the annualised volatility up to that step, and ``term_q5`` to
            ``term_q95`` are quantiles of what will be realised. ``fan_q5`` to ``fan_q95`` are those
            of the cumulative return, or for ``input="values"`` of the value itself.
            ``attrs`` holds ``reliable`` and ``warnings``.
        """
        return forecast_table(self._run("forecast", [], {"steps": steps, **options}))

    @spelled_out
    def update(self, data: Data, **options: Unpack[UpdateOptions]) -> Self:
        """Gives a new fit, brought up to the new rows of the data. This one stays as it is.

        Parameters
        ----------
        data
            A newer copy of the series, read as the first was. With dates, it need only overlap
            the fit's end.
        **options
        """
        return self._updated(data, options)

    def plot(
        self,
        ax: Any = None,
        *,
        kind: str | None = None,
        names: str | Sequence[str] | None = None,
        steps: int | None = None,
        forecast: pd.DataFrame | None = None,
    ) -> Any:
        """Draws a plot. Gives ``ax``, or else the new Axes; for "posterior", the new Figure.

        Parameters
        ----------
        ax
            The Axes to draw on. Several panels take a list of Axes, or share out one.
        kind
            - "volatility": its median and 90% band, over the returns' sizes. The default.
            - "forecast": the latest volatility, and its forecast.
            - "fan": the latest values, and their forecast. The default for ``input="values"``.
              Returns and changes are summed, so that the last step is at 0.
            - "term": the volatility from now up to each horizon.
            - "posterior": each parameter's prior and posterior densities.
            - "qq": the one-step residuals against normal quantiles, with a pointwise 95% band.
        names
            The parameters for "posterior". Default: the first 12.
        steps
            How far ahead. Default: 10, or a year for "term". Dates ahead know no holidays.
        forecast
            Instead, a result of :meth:`forecast`. A fit with regressors needs it.
        """
        from volens import _plots

        if forecast is not None:
            steps = _plots.reach(forecast, steps)
        plot = self._plot_data(kind, names, steps)
        if plot["kind"] == "volatility":
            moves = self.json["series"]["input"] != "values"
            return _plots.volatility(plot, self.volatility, moves, ax)
        if plot["kind"] in _plots.AHEAD:
            if forecast is None:
                forecast = self.forecast(int(_columns.decode(plot["table"])["t"].max()))
            return _plots.AHEAD[plot["kind"]](plot, forecast, ax)
        return _plots.qq(plot, ax) if plot["kind"] == "qq" else _plots.posterior(plot, ax)

    def plot_forecast(
        self, forecast: pd.DataFrame | None = None, ax: "Axes | None" = None
    ) -> "Axes":
        """Draws the latest volatility, and then that of a :meth:`forecast`, by default its own.

        For ``input="values"`` it draws their fan chart.
        """
        kind = "fan" if self.json["series"]["input"] == "values" else "forecast"
        drawn: Axes = self.plot(ax, kind=kind, forecast=forecast)
        return drawn

    def _title(self) -> str:
        series = self.json["series"]
        return f"{series['name']}: {self.model}, {series['n']} steps"


def forecast_table(answer: Json) -> pd.DataFrame:
    steps = _results.table(answer, "steps", "step")
    if "season" in steps and steps["season"].isna().all():
        del steps["season"]
    return _results.with_facts(steps, answer, "steps")
