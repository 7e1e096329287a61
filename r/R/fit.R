#' Fit a stochastic volatility model
#'
#' Gives the exact posterior of a model, the volatility at every step, and the next step's risk.
#' Prices become 100 times their log returns, so figures are then in percent. A message says how the
#' data were understood, and data that can be read in two ways are refused.
#'
#' An argument left at `NULL` takes the default given here. The other functions of the package take
#' these arguments too, through `...`.
#'
#' @section Data:
#' Rows are put in time order. A missing price is a closed market, and a missing return keeps its
#' step. Infinities, text, a constant series and two values for one date are refused. Of several
#' columns, the default is the adjusted close, else the close, else the only series.
#'
#' Dates come from the index of a zoo or xts series, from a data frame's column, or from names
#' such as `"2020-04-17"`. A ts that starts between the years 1000 and 3000 is dated if it is
#' monthly or quarterly; otherwise its frequency is the default of `periods_per_year`, unless that
#' is 5, 7 or 24. A frequency of 1 means years only if all times lie between 1700 and this year.
#'
#' @param x Prices or returns: a numeric vector, a matrix, a ts, zoo or xts series, a data frame, or
#'   the path of a CSV or xlsx file.
#' @param model `"sv"`, the default, then any of `-skew`, `-t`, and one of `-leverage` or `-jumps`,
#'   in this order, as in `"sv-t-leverage"`. Or `"auto"`, which mixes several by how well they
#'   predicted the returns, and is the one to forecast with.
#' @param ... Nothing: later arguments must be named in full, and an unknown one is an error.
#' @param mean `"robust"`, the default, subtracts the sample mean unless a few wild returns make it,
#'   and `"demean"` always does. `"zero"` takes the values as they are. `"constant"` and lags such
#'   as `"ar:2"` are estimated.
#' @param season A pattern in the volatility that repeats with the calendar: `"weekday"`,
#'   `"time-of-day"` or `"none"`. Default: `"time-of-day"` for bars within a day, else none.
#' @param measure A second look at each step's variance: `"range"`, from the columns of highs and
#'   lows, the name of a column of realised variance, `"auto"` or `"none"`. Default: none, but the
#'   model `"auto"` takes what the data offer.
#' @param regressors,variance_regressors The names of columns that enter the mean, as `beta_NAME`,
#'   and the log-variance, as `delta_NAME`.
#' @param equal_steps `TRUE` takes every step as equally long, whatever the dates say.
#' @param components `2` splits the volatility into a slow and a fast part. Default: 1.
#' @param keep_zeros `TRUE` takes every unchanged price as a trade, and none as a closed market.
#' @param priors `"default"`, which are stochvol's, `"ksc1998"` or `"sn2014"`.
#' @param prior Priors to replace, as in `c(phi = "beta(20,1.5)")`. The laws are `normal`, `beta`,
#'   `uniform`, `gamma`, `inverse-gamma` and `exponential`.
#' @param fix Parameters to hold, as in `c(phi = 0.98)`.
#' @param ess Sample until every parameter has this effective sample size. Default: 1000.
#' @param draws Instead, keep this many draws per chain.
#' @param chains Default: 4.
#' @param threads The results do not depend on it. Default: all cores.
#' @param seed Default: drawn from R's random numbers, so that [set.seed()] repeats a fit.
#' @param sampler `"lattice"`, the default; Shestopaloff and Neal's `"ens1"`, `"ens2"` or `"kf"`; or
#'   the particle samplers `"pmmh"` or `"pgas"`.
#' @param pool_x,pool_eta,pool_scale For `"ens1"` and `"ens2"`: the pool states for the latent state
#'   (50) and for the log of `sigma^2` (10), and the latent pool's sd in stationary sds (2).
#' @param updates,paper_tuning For the paper's samplers: the Metropolis updates per sweep (80), and
#'   whether to use its starting values and proposal scales.
#' @param column The series' column, by name or number. Default: see Data.
#' @param input What the values are: `"prices"`, `"returns"`, `"levels"` such as yields, whose
#'   plain changes are modelled, or `"values"` such as inflation, which are modelled as they are, by
#'   default with an autoregression. Default: detected.
#' @param start,end Keep the returns from and up to this day, month or year: a date, or text such as
#'   `"2019-03"`.
#' @param every One return for each `"day"`, `"week"` or `"month"`.
#' @param where Keep only these rows, as in `c(ticker = "SPY")`.
#' @param periods_per_year The steps in a year. Default: from the dates.
#' @param duplicates The row to keep when a date has two values: `"first"` or `"last"`.
#' @param adjust_by The names of columns that reveal splits. Default: detected.
#' @param real_jumps `TRUE` says that jumps which no column explains are real moves, not splits.
#' @param literal `TRUE` keeps closed days, and leaves splits unmended.
#' @param date_column The column of dates, or `"none"` to take the rows as they come.
#' @param date_order,decimal For text: how to read a date such as 01/02/03 (`"dmy"`, `"mdy"` or
#'   `"ymd"`), and the decimal mark (`"point"` or `"comma"`). Default: detected.
#' @param separator,encoding,sheet For a file: the character between cells, the text's encoding, and
#'   a workbook's sheet. Default: detected.
#' @param out A new or empty folder in which to [save][volens_save()] the fit and its report.
#' @param force `TRUE` lets `out` replace an earlier result.
#' @return A `volens_fit`, which has [methods][volens_fit-methods] and [draws][volens_draws], and
#'   survives [saveRDS()]. It is a list with the fields of the command line's JSON, among them:
#'
#'   * `parameters`: a row for each, as [summary()] gives.
#'   * `volatility`: each step's `return`, the log-variance `h_mean` and `h_sd`, and the
#'     volatility's quantiles `vol_q5`, `vol_q50` and `vol_q95`, per step. The `filtered_` columns
#'     use no later return. For a ts, zoo or xts series it is of that class, on the same index.
#'     Otherwise it is a data frame, with any `date`, and the `row` of `x` at which each step ends.
#'   * `filtered`: those columns by themselves, as `mean`, `sd`, `vol_q5`, `vol_q50` and `vol_q95`.
#'   * `next_step`, `annual_volatility`, `log_marginal_likelihood` and `seed`.
#'   * `reliable`, which is `FALSE` if a check failed, and `notices`, the warnings.
#' @examples
#' fit <- volens_fit(EuStockMarkets[, "DAX"], model = "sv-t", seed = 1)
#' fit
#' head(fit$volatility)
#' @export
volens_fit <- function(x, model = NULL, ..., mean = NULL, season = NULL, measure = NULL,
                       regressors = NULL, variance_regressors = NULL, equal_steps = NULL,
                       keep_zeros = NULL, components = NULL,
                       priors = NULL, prior = NULL, fix = NULL, ess = NULL, draws = NULL,
                       chains = NULL, threads = NULL, seed = NULL, sampler = NULL, pool_x = NULL,
                       pool_eta = NULL, pool_scale = NULL, updates = NULL, paper_tuning = NULL,
                       column = NULL, input = NULL, start = NULL, end = NULL, every = NULL,
                       where = NULL, periods_per_year = NULL, duplicates = NULL, adjust_by = NULL,
                       real_jumps = NULL, literal = NULL, date_column = NULL, date_order = NULL,
                       decimal = NULL, separator = NULL, encoding = NULL, sheet = NULL,
                       out = NULL, force = NULL) {
  options <- given_options(...)
  data <- as_input(x)
  as_fit(run("fit", seeded(options), data), data)
}

as_fit <- function(answer, input = NULL) {
  fields <- fields_of(answer)
  fields$parameters <- by_name(fields$parameters)
  stored <- list(handle = answer[["fit"]], state = answer[["state"]])
  if (is.null(fields[["loadings"]])) {
    filtered <- decode_table(with_stored(stored, function(it) ask("filtered", source = it))$table)
    when <- fields$volatility[names(fields$volatility) %in% c("t", "date", "row")]
    plain <- stats::setNames(filtered, sub("^filtered_", "", names(filtered)))
    fields$filtered <- on_index(cbind(when, plain), input)
    fields$volatility <- on_index(cbind(fields$volatility, filtered), input)
    fit <- as_result(fields, answer, "volens_fit")
  } else {
    fit <- as_factor_fit(fields, answer, input)
  }
  structure(fit, stored = stored)
}

# The first column as row names. There is no table when every parameter is fixed.
by_name <- function(table) {
  if (!is.data.frame(table)) {
    return(data.frame(mean = numeric(), sd = numeric()))
  }
  data.frame(table[-1], row.names = table[[1]], check.names = FALSE)
}

#' Bring a fit up to newer data
#'
#' Usually the draws are reweighted by the new returns, which is much quicker than a fit. When the
#' weights grow uneven, or old values were revised, the series is fitted afresh.
#'
#' @param object A fit, which is left as it is. `volens_update()` also takes the folder of a saved
#'   fit, and then rewrites that folder.
#' @param x The newer series, in any form that [volens_fit()] takes. With dates it need only overlap
#'   the fit's end: for prices, by two rows. Without, it must start where the fit's series does.
#' @param ... `seed`, `threads` and the arguments of [volens_fit()] that say how to read the data.
#'   The defaults are the fit's own.
#' @param weights,return_kind For a factor fit, a portfolio as in [volens_forecast()]. Its next
#'   step's risk is then the new fit's `portfolio`.
#' @param columns,id_column For a factor fit, as in [volens_factors()].
#' @return A new fit, on the index of `x`. Its `update` has the `outcome`, the number of `new_steps`
#'   and a `description`.
#' @examples
#' dax <- as.vector(EuStockMarkets[1:600, "DAX"])
#' fit <- volens_fit(dax[1:595], seed = 1)
#' update(fit, dax)$update
#' @export
volens_update <- function(object, x, ..., weights = NULL, return_kind = NULL, columns = NULL,
                          id_column = NULL) {
  options <- given_options(..., .except = c("object", "x"))
  if (missing(x)) {
    abort("input", "update() needs the newer data. For another model, call volens_fit().")
  }
  name <- if (is_fit(object)) object[["series"]]$name
  data <- as_input(x, many = is.null(name), name)
  # The fit's year stands, whatever the frequency of a ts.
  data$options$periods_per_year <- NULL
  if (is.character(object)) {
    data$sources <- c(list(list(path = absolute(object))), data$sources)
    return(as_fit(run("update", options, data), data))
  }
  as_fit(run("update", options, data, object %||% list()), data)
}

#' @rdname volens_update
#' @importFrom stats update
#' @export
update.volens_fit <- function(object, x, ...) {
  volens_update(object, x, ...)
}
