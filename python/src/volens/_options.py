"""Each option's type and help, declared once. A test compares them with the engine's own list."""

import datetime
from collections.abc import Mapping, Sequence
from typing import Annotated, Literal, Protocol, TypeAlias, TypedDict

from numpy.typing import ArrayLike

from volens._data import FilePath

Names: TypeAlias = str | Sequence[str]
Day: TypeAlias = str | int | datetime.date

#: Options whose text is a path.
PATHS = frozenset({"out", "future_file", "like"})


class Saveable(Protocol):
    """A fit."""

    def save(self, path: FilePath) -> None: ...


class Watching(TypedDict, total=False):
    progress: Annotated[
        bool, "Show a progress bar. Default: in a terminal or a notebook, after a second."
    ]


class Seeding(Watching, total=False):
    seed: Annotated[int, "Default: a fresh one, which the result holds; or a fit's own."]


class Running(Seeding, total=False):
    threads: Annotated[int, "The results do not depend on it. Default: all cores."]


class Meaning(TypedDict, total=False):
    input: Annotated[
        Literal["prices", "returns", "levels", "values"],
        "What the data are. Levels, such as yields, give their changes. Values, such as inflation,"
        " are modelled as they are. Default: detected.",
    ]
    start: Annotated[Day, "Keep the returns from this day, month or year on."]
    end: Annotated[Day, "Keep the returns up to and including this day, month or year."]
    every: Annotated[Literal["day", "week", "month"], "One return for each period."]
    periods_per_year: Annotated[float, "The steps in a year. Default: from the dates."]
    adjust_by: Annotated[
        Names, "Columns of returns, previous closes or factors that reveal splits. Default: found."
    ]
    real_jumps: Annotated[bool, "Jumps that no column explains are real moves, not splits."]
    literal: Annotated[bool, "Keep closed days, and leave splits unmended."]


class Further(TypedDict, total=False):
    regressors: Annotated[Names, "Columns that enter the mean, each as beta_NAME."]
    variance_regressors: Annotated[Names, "Columns that enter the log-variance, as delta_NAME."]
    measure: Annotated[
        str,
        'A second look at each step\'s variance: "range" from high and low, a column of realised '
        'variance, "auto" or "none". Default: "none", but "auto" for that model.',
    ]


class Layout(TypedDict, total=False):
    column: Annotated[
        str | int | tuple[str, ...],
        "By its label. Default: adjusted close, close, or the only one.",
    ]
    where: Annotated[Mapping[str, object], 'Keep only these rows, as in {"ticker": "SPY"}.']
    duplicates: Annotated[
        Literal["first", "last"], "The row to keep when one date has two values. Default: refuse."
    ]
    date_column: Annotated[str, 'The column of dates, or "none" to take the rows as they come.']
    date_order: Annotated[Literal["dmy", "mdy", "ymd"], "How to read dates like 01/02/03."]
    decimal: Annotated[Literal["point", "comma"], "The decimal mark of numbers that are text."]
    separator: Annotated[str, "A file's character between cells."]
    encoding: Annotated[str, 'A file\'s encoding, such as "windows-1252".']
    sheet: Annotated[str | int, "A workbook's sheet, by name or number."]


class Reading(Meaning, Further, Layout, total=False):
    pass


class Length(TypedDict, total=False):
    ess: Annotated[int, "Sample until every parameter has this effective size. Default: 1000."]
    draws: Annotated[int, "Instead, keep this many draws per chain."]
    chains: Annotated[int, "Default: 4 for one series."]


class Setting(TypedDict, total=False):
    mean: Annotated[
        str,
        '"robust" subtracts the sample mean unless a few wild returns make it, and "demean" always;'
        ' "zero"; "constant" or "ar:P" are estimated. Default: "robust", which for values is an'
        " autoregression with the lags that they need.",
    ]
    season: Annotated[
        Literal["weekday", "time-of-day", "none"],
        "A pattern in the volatility that repeats with the calendar. "
        'Default: "time-of-day" for bars within a day, else "none".',
    ]
    equal_steps: Annotated[bool, "Take every step as equally long, whatever the dates say."]
    keep_zeros: Annotated[bool, "Take every unchanged price as a trade, and none as a closure."]
    components: Annotated[int, "2 splits the volatility into a slow and a fast part. Default: 1."]
    priors: Annotated[Literal["default", "ksc1998", "sn2014"], "A set of priors."]
    prior: Annotated[
        Mapping[str, str],
        'Replaces priors, as in {"phi": "beta(20,1.5)"}. '
        "Laws: normal, beta, uniform, gamma, inverse-gamma, exponential.",
    ]
    fix: Annotated[Mapping[str, float], 'Holds parameters, as in {"phi": 0.98}.']


class Model(TypedDict, total=False):
    model: Annotated[
        str,
        '"sv", then any of "-skew", "-t", and one of "-leverage" or "-jumps", in this order; or '
        '"auto", which mixes several by how well they predicted. Default: "sv". '
        'For a panel, "dynamic" or nothing.',
    ]


class Sampler(TypedDict, total=False):
    sampler: Annotated[str, '"lattice" (the default), "ens1", "ens2", "kf", "pmmh" or "pgas".']
    pool_x: Annotated[int, "ens1, ens2: pool states for the latent state. Default: 50."]
    pool_eta: Annotated[int, "ens1, ens2: pool states for log sigma^2. Default: 10."]
    pool_scale: Annotated[float, "ens1, ens2: the latent pool's sd, in stationary sds. Default: 2."]
    updates: Annotated[int, "ens1, ens2, kf: Metropolis updates per sweep. Default: 80."]
    paper_tuning: Annotated[bool, "ens1, ens2, kf: the paper's starts and proposal scales."]


class Fitting(Model, Running, Setting, Length, Reading, Sampler, total=False):
    pass


class Saving(TypedDict, total=False):
    out: Annotated[FilePath, "Save the result and its report in a new or empty folder."]
    force: Annotated[bool, "Let ``out`` replace an earlier result."]


class Risk(TypedDict, total=False):
    levels: Annotated[
        float | Sequence[float],
        "Of VaR and ES: 0.01 is the lower tail, 0.99 the upper. Default: 0.01 and 0.05.",
    ]


class Simulating(Risk, total=False):
    paths: Annotated[
        int, "Simulated futures behind the later steps. Default: about 200000, or 8192 for a panel."
    ]


class Future(TypedDict, total=False):
    future: Annotated[
        Mapping[str, ArrayLike], "Each regressor's values for the steps ahead. A frame will do."
    ]
    future_file: Annotated[FilePath, "The same from a CSV file, with a row for each step."]


class Ahead(Simulating, Future, total=False):
    pass


class LongTable(TypedDict, total=False):
    id_column: Annotated[str, "In a long table, the column that names each row's series."]


class Choosing(LongTable, total=False):
    columns: Annotated[Names, "The assets of a panel to use, in this order. Default: all."]


class Factors(Choosing, total=False):
    factors: Annotated[int, "The number of factors. Default: chosen from the data."]
    leaders: Annotated[
        Names,
        "One asset for each factor. It loads positively on that factor, and on no later one. "
        "Default: chosen from the data.",
    ]


class Holding(TypedDict, total=False):
    weights: Annotated[
        Mapping[str, float] | ArrayLike | FilePath,
        "A portfolio of a panel's assets: a dict or Series by name, one number for each asset, "
        '"equal", or a CSV file. Negative is short.',
    ]
    return_kind: Annotated[
        Literal["log-percent", "log-fraction", "simple"],
        "What given returns are, to sum a portfolio. Default: log returns, in the unit that their "
        "size shows.",
    ]


class _FactorSetting(TypedDict, total=False):
    model: Annotated[
        Literal["dynamic", "auto"],
        "Either gives a filter with drifting loadings and heavy tails, for risk. "
        "Default: the exact factor model, for inference.",
    ]
    mean: Annotated[
        Literal["robust", "demean", "zero"],
        'Default: "robust", which subtracts each mean unless a few wild returns make it.',
    ]
    keep_zeros: Annotated[bool, "Take every unchanged price as a trade, and none as a closure."]
    priors: Annotated[str, "A set of priors."]
    prior: Annotated[
        Mapping[str, str],
        'Replaces the prior of "mu", "phi", "sigma2" or "loading", or of one such as "phi[DAX]".',
    ]


class FactorOptions(Factors, Running, _FactorSetting, Length, Meaning, Layout, Saving, total=False):
    pass


class CorrelationOptions(Watching, total=False):
    pair: Annotated[
        Names, "Two assets, whose covariance is given too. Default: the mean of all pairs."
    ]


class PathsOptions(Running, total=False):
    figure: Annotated[
        Literal["h", "volatility", "own_h"],
        "Default: h, the latent log-variance. The volatility is per step, with any season and "
        "regressors. For many assets h is the log of the whole variance, and own_h of what the "
        "factors leave.",
    ]
    parameters: Annotated[
        bool, "Give a row of parameters for each path instead. The same seed gives the same paths."
    ]


class ReturnsOptions(Reading, Watching, total=False):
    pass


class FitOptions(Fitting, Saving, total=False):
    pass


class Stress(TypedDict, total=False):
    given: Annotated[
        Mapping[str, float],
        "A stress: these assets' returns at the first step are known, in the units of the panel's "
        "returns. A Series will do.",
    ]


class PanelAhead(Stress, total=False):
    long_only: Annotated[bool, "Allow no short position in the minimum-variance weights."]
    min_weight: Annotated[float, "The least minimum-variance weight, such as -0.05."]
    max_weight: Annotated[float, "The largest minimum-variance weight, such as 0.1."]


class AheadOptions(Ahead, Running, total=False):
    pass


class FactorAheadOptions(Holding, PanelAhead, Simulating, Running, total=False):
    pass


class ScenarioOptions(Future, Stress, Running, total=False):
    paths: Annotated[int, "The number of futures. Default: 1000."]


class ReportOptions(Holding, Risk, total=False):
    title: Annotated[str, "The report's heading."]
    steps: Annotated[int, "The horizon of the portfolio's risk. Default: 10."]


class ForecastOptions(Ahead, Holding, PanelAhead, Factors, Fitting, total=False):
    pass


class UpdateOptions(Running, Reading, total=False):
    pass


class FactorUpdateOptions(Holding, Choosing, Running, Meaning, Layout, total=False):
    pass


class AnyUpdateOptions(FactorUpdateOptions, Further, total=False):
    pass


class _Backtesting(Risk, total=False):
    last: Annotated[int, "The steps to test. Default: 250 forecasts, or a third of a short series."]
    steps: Annotated[int, "Test the sum of this many returns, without overlaps. Default: 1."]
    horizons: Annotated[Sequence[int], "Also test the variance over each of these many steps."]
    window: Annotated[int, "Learn from only this many steps before each. Default: from all."]


class BacktestOptions(_Backtesting, Holding, Factors, Fitting, Saving, total=False):
    pass


class _Comparing(TypedDict, total=False):
    models: Annotated[
        Names, 'The models to rank beside constant volatility, or "all". Default: the usual five.'
    ]


class CompareOptions(_Comparing, Running, Setting, Length, Reading, total=False):
    pass


class _Batching(LongTable, Risk, total=False):
    out: Annotated[FilePath, "A folder for summary.csv. A run in the same one resumes the last."]
    fits: Annotated[bool, "Also save each series' full fit and report in ``out``."]


class BatchOptions(_Batching, Fitting, total=False):
    pass


class SparkOptions(Model, Risk, Setting, Length, Meaning, Further, Sampler, total=False):
    seed: Annotated[int, "Default: a fresh one, drawn once."]


class SimulateOptions(Seeding, total=False):
    assets: Annotated[int | Names, "Draw from the factor model, for these assets or this many."]
    factors: Annotated[int, "Its factors. Default: 1, or as many as ``fix`` names."]
    like: Annotated[
        FilePath | Saveable,
        "Instead, draw at the posterior means of a fit, or of a saved one, with its dates, seasons "
        "and regressors.",
    ]
    model: Annotated[str, 'As for a fit, but not "auto". Default: "sv".']
    components: Annotated[int, "As for a fit."]
    fix: Annotated[
        Mapping[str, float],
        "Sets parameters. The others are like a share's daily returns in percent. "
        "A mean takes intercept, ar1, ar2 and so on.",
    ]
    path: Annotated[bool, "Add the true log-variance, as the column h."]
    measure: Annotated[str, 'Add a measure of each step\'s variance under this name, such as "rv".']


class ChainOptions(TypedDict, total=False):
    model: Annotated[str, '"sv" (the default), or "sv-t" for Student t errors.']
    mean: Annotated[Literal["zero"], "A chain takes residuals, so it has no other mean."]
    keep_zeros: Annotated[bool, "Take every zero as a small value, and none as missing."]
    priors: Annotated[Literal["default", "ksc1998", "sn2014"], "A set of priors."]
    prior: Annotated[Mapping[str, str], 'Replaces priors, as in {"phi": "beta(20,1.5)"}.']
    fix: Annotated[Mapping[str, float], 'Holds parameters, as in {"phi": 1}.']
    seed: Annotated[int, "Default: a fresh one, which the chain holds."]
