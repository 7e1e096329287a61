#' Forecast volatility and risk
#'
#' Gives the volatility, value at risk and expected shortfall of the steps ahead, with the
#' uncertainty about the parameters included. Figures are per step and in the returns' units, and
#' losses are negative.
#'
#' @param x A fit, or the folder of a saved one. `volens_forecast()` also takes data as
#'   [volens_fit()] does, and fits them first.
#' @param object A fit.
#' @param steps How far ahead. Default: 10, or as far as `future` reaches.
#' @param h Another name for `steps`, as in the forecast package.
#' @param ... `seed` and `threads`; with data, the other arguments of [volens_fit()] too.
#'   `predict()` passes on all the arguments of `volens_forecast()`.
#' @param levels The chances of a lower return at which to give the risk. 0.99 is the upper tail,
#'   where a short position loses. Default: `c(0.01, 0.05)`.
#' @param paths The simulated futures behind the steps after the first. Default: 200,000, or fewer
#'   beyond 50 steps.
#' @param future Each regressor's value at every step ahead: a data frame, or a named list.
#' @param future_file The same from a CSV file, with a column per regressor.
#' @param weights For many assets, a portfolio: a named vector, one number for each asset,
#'   `"equal"`, or a CSV file. Negative is short.
#' @param return_kind What given returns are, to sum a portfolio: `"log-percent"`, `"log-fraction"`
#'   or `"simple"`. Default: log returns, in the unit that their size shows.
#' @param factors,leaders,columns,id_column As for [volens_factors()]. Data are taken as many assets
#'   if `weights` or any of the first three is given, or the model is `"dynamic"`.
#' @param given A stress of many assets: a named vector of their returns at the first step, in the
#'   units of the data's returns. Every figure is then conditional on them.
#' @param long_only,min_weight,max_weight Bounds on the minimum-variance weights.
#' @return A data frame with a row for each `step`: the return's `mean` and `sd`, its value at risk
#'   and expected shortfall as `var_0.01`, `es_0.01` and so on, the volatility's quantiles, and the
#'   figures of the sum up to that step as `cumulative_sd` and so on. `term_expected` is the
#'   annualised volatility up to that step, and `term_q5` to `term_q95` are quantiles of what will
#'   be realised. `fan_q5` to `fan_q95` are those of the sum, or for `input = "values"` of the value
#'   itself. Its attribute `details` has
#'   `seed`, `reliable` and `notices`. `plot()` draws the volatility's median and 90% band.
#'
#'   For many assets it is a list that prints as tables. It has each asset's `volatility`, the next
#'   step's `covariance` and `correlation`, and the `minimum_variance_weights`. With `weights`, its
#'   `steps` is that data frame for the portfolio, and `contributions` has each holding's part.
#'   With `given`, `stressed_returns` has each asset's return at the first step.
#'   `plot()` draws the portfolio's cumulative value at risk, or else each asset's median
#'   volatility. `plot(ahead, "DAX")` draws one asset's, with its band.
#' @examples
#' fit <- volens_fit(EuStockMarkets[, "DAX"], seed = 1)
#' ahead <- predict(fit, steps = 5, levels = 0.025)
#' ahead[c("step", "sd", "var_0.025", "cumulative_var_0.025")]
#' plot(ahead)
#' @export
volens_forecast <- function(x, steps = NULL, ..., levels = NULL, paths = NULL, future = NULL,
                            future_file = NULL, weights = NULL, return_kind = NULL, factors = NULL,
                            leaders = NULL, columns = NULL, id_column = NULL, given = NULL,
                            long_only = NULL, min_weight = NULL, max_weight = NULL) {
  options <- given_options(...)
  if (is_fit(x)) {
    answer <- run("forecast", options, fit = x)
  } else {
    saved <- is_paths(x, many = FALSE) && dir.exists(x)
    answer <- run("forecast", if (saved) options else seeded(options), input_for(x, options))
  }
  if (!is.null(answer$json[["assets"]])) {
    return(as_factor_forecast(answer))
  }
  ahead <- as_table(answer, "steps", c("volens_forecast", "volens_table"))
  if (is_fit(x)) {
    kind <- if (x$series$input == "values") "fan" else "forecast"
    attr(ahead, "plot") <- plot_data(x, kind, steps = nrow(ahead))
    # For those who draw their own plot.
    recent <- utils::tail(plottable(x$volatility), max(60, 3 * nrow(ahead)))
    attr(ahead, "recent") <- recent[c("vol_q5", "vol_q50", "vol_q95")]
  }
  ahead
}

#' @rdname volens_forecast
#' @importFrom stats predict
#' @export
predict.volens_fit <- function(object, steps = NULL, ...) {
  volens_forecast(object, steps, ...)
}

#' @rdname volens_forecast
#' @exportS3Method generics::forecast
forecast.volens_fit <- function(object, steps = h, ..., h = NULL) { # nolint: object_name_linter.
  if (!missing(steps) && !is.null(h)) {
    abort("input", "`h` is another name for `steps`. Give only one of them.")
  }
  volens_forecast(object, steps, ...)
}
