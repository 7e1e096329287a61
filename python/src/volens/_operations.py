"""The package's functions: one for each operation of the engine."""

import tempfile
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import pandas as pd
from typing_extensions import Unpack

from volens import _data, _engine, _options, _results
from volens._data import Data, FilePath, Labels
from volens._engine import Json
from volens._errors import InputError
from volens._factors import FactorFit, FactorForecast
from volens._fit import Fit, Posterior, forecast_table
from volens._keywords import spelled_out
from volens._results import Backtest
from volens._scenarios import Scenarios


def _run(operation: str, sources: list[Json], options: Mapping[str, Any]) -> Json:
    return _results.announce(_results.run(operation, sources, options))


def _run_on(given: "Posterior | Data", operation: str, options: Mapping[str, Any]) -> Json:
    if isinstance(given, Posterior):
        return given._run(operation, [], options)
    return _run(operation, [_data.source(given)[0]], options)


def _any_fit(answer: Json, labels: Labels) -> Fit | FactorFit:
    return (FactorFit if "assets" in answer["json"] else Fit)(answer, labels)


@spelled_out
def fit(data: Data, **options: Unpack[_options.FitOptions]) -> Fit:
    """Fits a stochastic volatility model to prices or returns.

    Parameters
    ----------
    data
        A pandas or polars series or frame, an array, or the path of a CSV or xlsx file. Dates come
        from the index or a column, and are sorted. NaN is missing. Prices become 100 times their
        log returns; returns keep their units.
    **options

    Raises
    ------
    InputError
        If the data or the options cannot be used.

    Warns
    -----
    ReliabilityWarning
        If the fit cannot be trusted. Its ``reliable`` is then false.
    """
    source, labels = _data.source(data)
    return Fit(_run("fit", [source], options), labels)


@spelled_out
def factors(
    data: "Data | Sequence[FilePath]", **options: Unpack[_options.FactorOptions]
) -> FactorFit:
    """Fits many assets at once, for their correlations and a portfolio's risk.

    Parameters
    ----------
    data
        A wide table with an asset in each column, a long one, or files and folders. Assets may
        start late, end early and have holidays of their own.
    **options
    """
    sources, labels = _data.sources(data)
    return FactorFit(_run("factors", sources, options), labels)


@spelled_out
def correlation(
    fit: "FactorFit | FilePath", **options: Unpack[_options.CorrelationOptions]
) -> pd.DataFrame:
    """A factor fit's correlation through time, with its band.

    Parameters
    ----------
    fit
        A factor fit, or the folder of a saved one.
    **options
    """
    if isinstance(fit, FactorFit):
        return fit._through_time(fit._run("correlation", [], options))
    answer = _run_on(fit, "correlation", options)
    return _results.with_facts(Labels().frame(answer["tables"]["steps"]), answer, "")


@spelled_out
def paths(
    fit: "Fit | FactorFit | FilePath",
    paths: int | None = None,
    **options: Unpack[_options.PathsOptions],
) -> pd.DataFrame:
    """Whole posterior paths, as in :meth:`Fit.paths`.

    Parameters
    ----------
    fit
        A fit, or the folder of a saved one.
    paths
        How many. Default: 1000.
    **options
    """
    return (fit if isinstance(fit, Posterior) else load(fit)).paths(paths, **options)


def residuals(fit: "Fit | FactorFit | FilePath") -> pd.DataFrame:
    """Each return with its fitted value, PIT and residual, as in :attr:`Fit.fitted`.

    Parameters
    ----------
    fit
        A fit, or the folder of a saved one.
    """
    return (fit if isinstance(fit, Posterior) else load(fit)).fitted.copy()


def load(path: FilePath) -> Fit | FactorFit:
    """Opens a fit that Python, R, Java or the command line saved in a folder.

    A saved fit keeps its dates, and the offsets of zoned times: these come in a zone that has them.
    """
    request = {"op": "open", "source": {"path": _data.absolute(path)}, "export": True}
    return _any_fit(_results.announce(_engine.ask(request)), Labels())


@spelled_out
def forecast(
    data: "Fit | FactorFit | Data",
    steps: int | None = None,
    **options: Unpack[_options.ForecastOptions],
) -> pd.DataFrame | FactorForecast:
    """Forecasts risk, as :meth:`Fit.forecast` or :meth:`FactorFit.forecast` does.

    Parameters
    ----------
    data
        A fit, the folder of a saved one, or data to fit first. Data are a panel if ``weights``,
        ``factors``, ``leaders`` or ``columns`` is given, or the model is "dynamic".
    steps
        How far ahead. Default: 10, or as far as the future values reach.
    **options
    """
    answer = _run_on(data, "forecast", {"steps": steps, **options})
    return FactorForecast(answer) if "assets" in answer["json"] else forecast_table(answer)


@spelled_out
def update(
    fit: "Fit | FactorFit | FilePath", data: Data, **options: Unpack[_options.AnyUpdateOptions]
) -> Fit | FactorFit:
    """Brings a fit up to the new rows of the data, as :meth:`Fit.update` does.

    Parameters
    ----------
    fit
        A fit, which stays as it is; or the folder of a saved one, which is rewritten.
    data
        A newer copy of the series or panel. With dates, it need only overlap the fit's end.
    **options
    """
    if isinstance(fit, Posterior):
        return fit._updated(data, options)
    source, labels = _data.source(data)
    return _any_fit(_run("update", [{"path": _data.absolute(fit)}, source], options), labels)


@spelled_out
def backtest(data: "FactorFit | Data", **options: Unpack[_options.BacktestOptions]) -> Backtest:
    """Scores past forecasts, each made from the steps before it, beside EWMA and GARCH models.

    Parameters
    ----------
    data
        As for :func:`fit`. They are a panel if ``weights``, ``factors``, ``leaders`` or ``columns``
        is given, or the model is "dynamic". A factor fit lends its panel and options. A panel's
        weights are equal by default.
    **options
    """
    if isinstance(data, Posterior):
        return Backtest(data._run("backtest", [], options), data._labels)
    source, labels = _data.source(data)
    return Backtest(_run("backtest", [source], options), labels)


@spelled_out
def compare(data: Data, **options: Unpack[_options.CompareOptions]) -> pd.DataFrame:
    """Ranks models by their marginal likelihood.

    Parameters
    ----------
    data
        As for :func:`fit`.
    **options

    Returns
    -------
    DataFrame
        A row for each model, best first. ``attrs["verdict"]`` reads it in a sentence.
    """
    answer = _run("compare", [_data.source(data)[0]], options)
    return _results.with_facts(_results.table(answer, "models", "model"), answer, "models")


@spelled_out
def batch(
    data: "Data | Sequence[FilePath]", **options: Unpack[_options.BatchOptions]
) -> pd.DataFrame:
    """Fits many series, one on each core.

    Parameters
    ----------
    data
        A wide table with a series in each column, a long one with ``id_column``, or files and
        folders.
    **options

    Returns
    -------
    DataFrame
        A row for each series. Read ``status`` and ``message`` first: one that cannot be fitted is
        set aside with a warning, and stops no other. ``attrs["seed"]`` repeats the batch.
    """
    if options.get("fits") and options.get("out") is None:
        raise InputError("fits=True saves into a folder. Name one with `out`.")
    answer = _run("batch", _data.sources(data)[0], options)
    return _results.with_facts(_results.table(answer, "summary", "id"), answer, "summary")


@spelled_out
def scenarios(
    fit: "Fit | FactorFit | FilePath",
    steps: int | None = None,
    **options: Unpack[_options.ScenarioOptions],
) -> Scenarios:
    """Draws future returns, as :meth:`Fit.scenarios` does.

    Parameters
    ----------
    fit
        A fit, or the folder of a saved one.
    steps
        How far ahead. Default: 10, or as far as the future values reach.
    **options
    """
    return (fit if isinstance(fit, Posterior) else load(fit)).scenarios(steps, **options)


@spelled_out
def simulate(steps: int | None = None, **options: Unpack[_options.SimulateOptions]) -> pd.DataFrame:
    """Draws returns from a model, as a frame that :func:`fit` takes.

    Parameters
    ----------
    steps
        The number of returns. Default: 1000, or as many as the one series that it is ``like``.
    **options

    Returns
    -------
    DataFrame
        With the column ``return``, or one for each asset.
        ``attrs`` holds the ``parameters`` and the ``seed``.
    """
    like = options.get("like")
    if not isinstance(like, Posterior):
        return _simulated({"steps": steps, **options}, Labels())
    with tempfile.TemporaryDirectory(prefix="volens-") as folder:
        like.save(Path(folder, "fit"))
        return _simulated({"steps": steps, **options, "like": Path(folder, "fit")}, like._labels)


def _simulated(options: dict[str, Any], labels: Labels) -> pd.DataFrame:
    answer = _run("simulate", [], options)
    table = answer["tables"]["series"]
    first = table[0]["name"]
    drawn = labels.frame(table) if first == "date" else _results.table(answer, "series", first)
    return _results.with_facts(drawn, answer, "")


@spelled_out
def returns(data: Data, **options: Unpack[_options.ReturnsOptions]) -> pd.DataFrame:
    """The returns as Volens understands them, with any regressors and measure.

    Parameters
    ----------
    data
        As for :func:`fit`.
    **options
    """
    source, labels = _data.source(data)
    answer = _run("returns", [source], options)
    return _results.with_facts(labels.frame(answer["tables"]["series"]), answer, "")
