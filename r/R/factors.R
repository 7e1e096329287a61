#' Fit many assets at once
#'
#' Fits the factor stochastic volatility model, for correlations through time and a portfolio's
#' risk. Series may start late, end early and have their own holidays. One that cannot be used is
#' set aside, with a warning.
#'
#' @inheritParams volens_batch
#' @param factors The number of factors. Default: chosen from the data.
#' @param ... The arguments of [volens_fit()] for the data, `mean`, the priors, the length of the
#'   run, and `out`. A `prior` on `mu`, `phi`, `sigma2` or `loading` applies to all of them, and one
#'   on a name such as `phi[DAX]` to that alone.
#' @param leaders One asset for each factor. It loads positively on that factor, and on no later
#'   one. Default: chosen from the data.
#' @param columns The series to use, in this order. Default: all.
#' @param model `"dynamic"` (or `"auto"`) for a filter with drifting loadings and heavy tails,
#'   which is quick and forecasts risk better. It has no leaders, priors or draws. Its paths are
#'   filtered, not smoothed. Default: the exact factor model, for inference.
#' @return A `volens_factors`, which is also a `volens_fit`: its [methods][volens_fit-methods],
#'   [draws][volens_draws], [forecasts][volens_forecast()], [updates][volens_update()] and
#'   [saving][volens_save()] are the same. Among its fields:
#'
#'   * `loadings`, and the last step's `covariance` and `correlation`: matrices of posterior means.
#'   * `volatility`, `factor_volatility` and `common_share`: data frames of quantiles, with a row
#'     for each step of each `asset` or `factor`. Their `date` or `time` is the index of `x`.
#'     The dynamic model's, beyond 50,000 rows, are worked out when first read by name, and
#'     `names()` omits them.
#'   * `mean_correlation`: that of all pairs at each step, in the class of `x` and on its index.
#'   * `assets`, `leaders`, `set_aside`, `reliable` and `notices`.
#'
#'   `volens_correlation()` gives the mean and quantiles of a pair's correlation and covariance at
#'   each step, in the form of `mean_correlation`.
#' @examples
#' fit <- volens_factors(EuStockMarkets[1:300, ], factors = 1, ess = 400, seed = 1)
#' fit$correlation
#' tail(volens_correlation(fit, c("DAX", "CAC")), 3)
#' predict(fit, steps = 5, weights = c(DAX = 0.6, SMI = 0.4))$contributions
#' plot(fit)
#' plot(fit, "factor1")
#' @export
volens_factors <- function(x, factors = NULL, ..., leaders = NULL, columns = NULL,
                           id_column = NULL, model = NULL) {
  options <- given_options(...)
  data <- as_input(x, many = TRUE)
  as_fit(run("factors", seeded(options), data), data)
}

#' @rdname volens_factors
#' @param fit A fit from `volens_factors()`.
#' @param pair The names of two assets. Default: the mean correlation of all pairs.
#' @export
volens_correlation <- function(fit, pair = NULL) {
  if (!is_factor_fit(fit)) {
    abort("input", "Expected a fit of many assets, from volens_factors() or volens_load().")
  }
  answer <- run("correlation", given_options(.except = "fit"), fit = fit)
  on_steps(decode_table(answer$tables$steps), attr(fit, "steps"))
}

is_factor_fit <- function(x) {
  inherits(x, "volens_factors")
}

# These options make data many assets.
input_for <- function(x, options) {
  of_forecast <- c("given", "long_only", "min_weight", "max_weight")
  many <- any(c("weights", "factors", "leaders", "columns", of_forecast) %in% names(options))
  as_input(x, many = many || identical(tolower(options[["model"]]), "dynamic"))
}

as_factor_forecast <- function(answer) {
  fields <- fields_of(answer)
  for (name in c("covariance", "correlation", "cumulative_covariance")) {
    fields[[name]] <- do.call(rbind, fields[[name]])
    dimnames(fields[[name]]) <- list(fields$assets, fields$assets)
  }
  fields$minimum_variance_weights <- unlist(fields$minimum_variance_weights)
  as_result(fields, answer, "volens_factor_forecast")
}

as_factor_fit <- function(fields, answer, input) {
  steps <- step_index(fields$mean_correlation, input)
  fields$mean_correlation <- on_steps(fields$mean_correlation, steps)
  for (name in intersect(path_tables, names(fields))) {
    fields[[name]] <- stacked_on_steps(fields[[name]], steps)
  }
  for (name in c("loadings", "covariance", "correlation")) {
    fields[[name]] <- as.matrix(by_name(fields[[name]]))
  }
  fields$leaders <- as.character(fields$leaders)
  fields$last_step <- by_name(fields$last_step)
  fit <- as_result(fields, answer, c("volens_factors", "volens_fit"))
  fetched <- if (!all(path_tables %in% names(fields))) new.env(parent = emptyenv())
  structure(fit, steps = steps, fetched = fetched)
}

# A large panel's come from the engine when they are first read.
path_tables <- c("volatility", "factor_volatility", "common_share")

is_deferred <- function(fit, name) {
  is.character(name) && length(name) == 1 && name %in% setdiff(path_tables, names(fit)) &&
    !is.null(attr(fit, "fetched"))
}

deferred_table <- function(fit, name) {
  fetched <- attr(fit, "fetched")
  if (is.null(fetched[[name]])) {
    answer <- with_source(fit, function(it) ask("table", source = it, name = name))
    fetched[[name]] <- stacked_on_steps(decode_table(answer$table), attr(fit, "steps"))
  }
  fetched[[name]]
}

#' @export
`$.volens_factors` <- function(x, name) {
  if (is_deferred(x, name)) deferred_table(x, name) else NextMethod()
}

#' @export
`[[.volens_factors` <- function(x, i, ...) {
  if (is_deferred(x, i)) deferred_table(x, i) else NextMethod()
}
