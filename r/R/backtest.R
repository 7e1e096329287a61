#' Test past forecasts
#'
#' Forecasts each of the last steps from the steps before it, and scores the forecasts beside those
#' of EWMA and GARCH models.
#'
#' @inheritParams volens_fit
#' @inheritParams volens_forecast
#' @param x Data, as for [volens_fit()] or [volens_factors()]; or a factor fit, which lends its data
#'   and options. Many assets have equal `weights` by default.
#' @param ... The other arguments of [volens_fit()]. Its `out` saves the backtest and its report.
#' @param last The steps to test. Default: enough for 250 forecasts, or a third of a short series.
#' @param steps Test the sum of this many returns, in stretches that do not overlap. Default: 1.
#' @param window Learn from only this many steps before each. Default: all of them.
#' @param horizons Also test the variance over each of these numbers of steps, such as `c(5, 22)`.
#' @return A list that prints as tables and a verdict. It has the fields of the command line's JSON,
#'   such as `log_score`, `verdict` and `reliable`, and:
#'
#'   * `scores`: a data frame with a row for each forecaster and level.
#'   * `days`: each tested step's return, forecasts and hits, on the index of `x` as a fit's
#'     `volatility` is.
#'   * `horizons` and `horizon_scores`, if asked for: each step's forecasts of the variance, and
#'     each forecaster's QLIKE.
#'   * `joint`, for many assets: each forecaster's joint log score, and the realised variance of its
#'     minimum-variance portfolio.
#'
#'   `summary()` gives `scores`. `plot()` draws the returns against the value at risk, and marks the
#'   hits of the most extreme level.
#' @examples
#' test <- volens_backtest(EuStockMarkets[1:600, "DAX"], last = 100, seed = 1)
#' test
#' plot(test)
#' @export
volens_backtest <- function(x, model = NULL, ..., last = NULL, steps = NULL, window = NULL,
                            levels = NULL, weights = NULL, return_kind = NULL, factors = NULL,
                            leaders = NULL, columns = NULL, id_column = NULL, horizons = NULL) {
  options <- given_options(...)
  data <- if (!is_fit(x)) input_for(x, options)
  answer <- if (is_fit(x)) {
    run("backtest", options, fit = x)
  } else {
    run("backtest", seeded(options), data)
  }
  fields <- fields_of(answer)
  fields$days <- on_index(fields$days, data)
  if (!is.null(horizons)) {
    fields$horizons <- on_index(fields$horizons, data)
  }
  as_result(fields, answer, "volens_backtest")
}

#' @export
summary.volens_backtest <- function(object, ...) {
  object$scores
}
