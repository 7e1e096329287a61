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
#' @param ... `seed` and `threads`; with data, the other arguments of [volens_fit()] too.
#'   `predict()` passes on all the arguments of `volens_forecast()`.
#' @param levels The chances of a lower return at which to give the risk. 0.99 is the upper tail,
#'   where a short position loses. Default: `c(0.01, 0.05)`.
#' @param paths The simulated futures behind the steps after the first. Default: 200,000, or fewer
#'   beyond 50 steps.
#' @param future Each regressor's value at every step ahead: a data frame, or a named list.
#' @param future_file The same from a CSV file, with a column per regressor.
#' @return A data frame with a row for each `step`: the return's `mean` and `sd`, its value at risk
#'   and expected shortfall as `var_0.01`, `es_0.01` and so on, the volatility's quantiles, and the
#'   figures of the sum up to that step as `cumulative_sd` and so on. Its attribute `details` has
#'   `seed`, `reliable` and `notices`. `plot()` draws the volatility's median and 90% band.
#' @examples
#' fit <- volens_fit(EuStockMarkets[, "DAX"], seed = 1)
#' ahead <- predict(fit, steps = 5, levels = 0.025)
#' ahead[c("step", "sd", "var_0.025", "cumulative_var_0.025")]
#' plot(ahead)
#' @export
volens_forecast <- function(x, steps = NULL, ..., levels = NULL, paths = NULL, future = NULL,
                            future_file = NULL) {
  options <- given_options(...)
  if (is_fit(x)) {
    answer <- run("forecast", options, fit = x)
  } else {
    saved <- is_paths(x, many = FALSE) && dir.exists(x)
    answer <- run("forecast", if (saved) options else seeded(options), as_input(x))
  }
  ahead <- as_table(answer, "steps", c("volens_forecast", "volens_table"))
  if (is_fit(x)) {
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
forecast.volens_fit <- predict.volens_fit # nolint: object_name_linter.

#' @export
plot.volens_forecast <- function(x, ...) {
  if (!all(c("step", "volatility_q5", "volatility_q50", "volatility_q95") %in% names(x))) {
    return(NextMethod())
  }
  recent <- attr(x, "recent")
  past <- seq_len(NROW(recent)) - NROW(recent)
  labels <- list(xlab = "Steps ahead", ylab = volatility_label(attr(x, "details")$series))
  new_plot(c(past, x$step), c(0, recent$vol_q95, x$volatility_q95), labels, ...)
  if (length(past)) {
    draw_band(past, recent$vol_q5, recent$vol_q50, recent$vol_q95, colours$model)
  }
  draw_band(x$step, x$volatility_q5, x$volatility_q50, x$volatility_q95, colours$risk)
  invisible(x)
}
