"""Exact Bayesian stochastic volatility, fast and without tuning.

    fit = volens.fit(prices, model="sv-t", seed=1)
    fit.summary(), fit.volatility, fit.forecast(steps=10)

The work is done by a Java engine, which starts on first use and ends with this process.
"""

from volens._chain import Chain, chain
from volens._engine import engine_info, stop_engine
from volens._errors import (
    EngineError,
    InputError,
    ReliabilityWarning,
    VolensError,
    VolensWarning,
)
from volens._factors import FactorFit, FactorForecast
from volens._fit import Fit
from volens._operations import (
    backtest,
    batch,
    compare,
    correlation,
    factors,
    fit,
    forecast,
    load,
    paths,
    residuals,
    returns,
    scenarios,
    simulate,
    update,
)
from volens._results import Backtest, Notice
from volens._scenarios import Scenarios

__version__ = "0.1.0"

__all__ = [
    "Backtest",
    "Chain",
    "EngineError",
    "FactorFit",
    "FactorForecast",
    "Fit",
    "InputError",
    "Notice",
    "ReliabilityWarning",
    "Scenarios",
    "VolensError",
    "VolensWarning",
    "backtest",
    "batch",
    "chain",
    "compare",
    "correlation",
    "engine_info",
    "factors",
    "fit",
    "forecast",
    "load",
    "paths",
    "residuals",
    "returns",
    "scenarios",
    "simulate",
    "stop_engine",
    "update",
]
