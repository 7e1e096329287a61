#' Simulate future returns
#'
#' Draws the futures that [volens_forecast()] summarises, from the fit's last step on. They include
#' the uncertainty about the parameters, the last shock's leverage, seasons and regressors. The
#' paths are independent and equally weighted. For a new history, see [volens_simulate()].
#'
#' @param x,object A fit, of one series or of many assets.
#' @inheritParams volens_forecast
#' @param paths,nsim The number of futures. The default of `paths` is 1000. One call gives at most
#'   200 million numbers.
#' @param seed Default: drawn from R's random numbers, so that [set.seed()] repeats the result.
#' @param ... `threads`. `simulate()` passes on all the arguments of `volens_scenarios()`.
#' @return An array of returns: paths by steps, and for a panel by assets. They are in the units of
#'   the fit's returns. From prices they are 100 times log returns, so `expm1(sum / 100)` is a
#'   path's simple return. For one series, the attribute `volatility` is a like array, not
#'   annualised. The attribute `details` has `seed`, `reliable` and `notices`.
#' @examples
#' fit <- volens_fit(EuStockMarkets[, "DAX"], seed = 1)
#' futures <- simulate(fit, nsim = 10000, steps = 21, seed = 1)
#' quantile(expm1(rowSums(futures) / 100), 0.01)
#' @export
volens_scenarios <- function(x, steps = NULL, ..., paths = NULL, future = NULL, future_file = NULL,
                             given = NULL, seed = NULL) {
  options <- seeded(given_options(...))
  if (!is_fit(x)) {
    abort("input", "Expected a fit, from volens_fit(), volens_factors() or volens_load().")
  }
  answer <- run_for_draws("scenarios", options, x)
  returns <- answer$draws$values
  if (!is_factor_fit(x)) {
    column <- function(name) matrix(answer$draws$values[, , name], nrow(answer$draws$values))
    returns <- structure(column("return"), volatility = column("volatility"))
  }
  structure(returns, details = fields_of(answer), class = c("volens_scenarios", class(returns)))
}

#' @rdname volens_scenarios
#' @importFrom stats simulate
#' @export
simulate.volens_fit <- function(object, nsim = 1, seed = NULL, steps = NULL, ...) {
  if ("paths" %in% ...names()) {
    abort("input", "simulate() takes the number of paths as `nsim`.")
  }
  volens_scenarios(object, steps, ..., paths = nsim, seed = seed)
}

#' @export
print.volens_scenarios <- function(x, ...) {
  cat(paste(dim(x), c("paths", "steps", "assets")[seq_along(dim(x))], collapse = " by "), "\n")
  print(utils::head(bare(x), c(6, 6, 3)[seq_along(dim(x))]), ...)
  print_doubts(attr(x, "details")$notices)
  invisible(x)
}

# What is worked out from scenarios is a plain array: their volatility and shape are not its own.
bare <- function(x) {
  if (inherits(x, "volens_scenarios")) array(x, dim(x), dimnames(x)) else x
}

#' @export
Ops.volens_scenarios <- function(e1, e2) {
  bare(NextMethod())
}

#' @export
Math.volens_scenarios <- function(x, ...) {
  bare(NextMethod())
}

#' @export
t.volens_scenarios <- function(x) {
  t(bare(x))
}
