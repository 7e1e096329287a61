#' Residuals, fitted values and the marginal likelihood
#'
#' Each return is set beside the forecast of it that was made one step before. The volatility is
#' filtered, but the parameters are the posterior medians from all the data. With the model `"auto"`
#' the forecast is the pool's. For many assets it is each asset's own, from an approximate filter.
#'
#' `logLik()` gives the log of the marginal likelihood, in which the parameters are integrated out.
#' Compare it between models as it is: it needs no penalty, so its `df` is `NA`.
#'
#' @param object,fit A fit from [volens_fit()] or [volens_factors()].
#' @param type For `residuals()`: `"normal"`, the normal score of the PIT, which is standard normal
#'   if the model holds; `"pit"`, the forecast's chance of a lower return; `"response"`, the return
#'   less the forecast's mean; or `"standardised"`, that over the forecast's sd. For `fitted()`: the
#'   forecast's `"mean"` or `"sd"`.
#' @param ... Unused.
#' @return A value for each step, and for many assets a column for each. For a ts, zoo or xts series
#'   it is of that class, on the same index; otherwise it is named by any dates. `logLik()` gives a
#'   number with its Monte Carlo standard error as the attribute `se`. `volens_residuals()` gives
#'   all the figures in one data frame, with a row for each step and asset.
#' @examples
#' fit <- volens_fit(EuStockMarkets[1:500, "DAX"], model = "sv-t", seed = 1)
#' qqnorm(residuals(fit))
#' head(fitted(fit, "sd"))
#' logLik(fit)
#' @export
volens_residuals <- function(fit) {
  as_table(run("residuals", list(), fit = fit %||% list()), "steps")
}

#' @rdname volens_residuals
#' @importFrom stats residuals
#' @export
residuals.volens_fit <- function(object, type = "normal", ...) {
  type <- chosen_type(type, c("normal", "standardised", "response", "pit"))
  hindcast(object, function(steps) {
    switch(type,
      normal = steps$residual,
      response = steps$return - steps$mean,
      steps[[type]]
    )
  })
}

#' @rdname volens_residuals
#' @importFrom stats fitted
#' @export
fitted.volens_fit <- function(object, type = "mean", ...) {
  type <- chosen_type(type, c("mean", "sd"))
  hindcast(object, function(steps) steps[[type]])
}

#' @rdname volens_residuals
#' @importFrom stats logLik
#' @export
logLik.volens_fit <- function(object, ...) {
  estimate <- object[["log_marginal_likelihood"]]
  if (is.null(estimate)) {
    abort(
      "input", "This fit has no marginal likelihood. Only a single model of one series has one, ",
      "from the default sampler. Judge other fits by volens_backtest()."
    )
  }
  structure(
    estimate$value,
    se = estimate$se, df = NA_integer_, nobs = nobs(object), class = c("volens_loglik", "logLik")
  )
}

#' @export
print.volens_loglik <- function(x, ...) {
  cat(sprintf("Log marginal likelihood %.2f (standard error %.2g)\n", x, attr(x, "se")))
  invisible(x)
}

chosen_type <- function(type, choices) {
  known <- is.character(type) && length(type) == 1
  at <- if (known) pmatch(sub("ized$", "ised", type), choices) else NA
  if (is.na(at)) {
    abort("input", "`type` must be one of ", toString(dQuote(choices, FALSE)), ".")
  }
  choices[at]
}

hindcast <- function(fit, figure) {
  steps <- volens_residuals(fit)
  values <- figure(steps)
  if (is_factor_fit(fit)) {
    values <- matrix(values, ncol = length(fit$assets), dimnames = list(NULL, fit$assets))
  }
  like_steps(values, fit)
}

# A vector or a matrix with a row for each of the fit's steps, on the index that they have.
like_steps <- function(values, fit) {
  steps <- fit[["mean_correlation"]] %||% fit$volatility
  if (inherits(steps, "xts")) {
    return(xts::xts(values, zoo::index(steps)))
  }
  if (inherits(steps, "zoo")) {
    return(zoo::zoo(values, zoo::index(steps)))
  }
  if (stats::is.ts(steps)) {
    rows <- as.vector(steps[, "t"])
    values <- if (is.matrix(values)) values[rows, , drop = FALSE] else values[rows]
    return(stats::ts(values, start = stats::tsp(steps)[1], frequency = stats::frequency(steps)))
  }
  dates <- if (!is.null(steps[["date"]])) format(steps[["date"]])
  if (is.matrix(values)) `rownames<-`(values, dates) else stats::setNames(values, dates)
}
