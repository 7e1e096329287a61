#' Rank models by marginal likelihood
#'
#' Fits each model, and constant volatility, to one series.
#'
#' @inheritParams volens_fit
#' @param models The models' names, or `"all"` for all twelve. Default: `"sv"`, `"sv-t"`,
#'   `"sv-leverage"`, `"sv-t-leverage"` and `"sv-jumps"`.
#' @param ... The arguments of [volens_fit()] for the data, the mean, the season, the priors and the
#'   length of the run.
#' @return A list that prints as a table and a `verdict`. Its `models`, which `summary()` gives, is
#'   a data frame with each one's log marginal likelihood and posterior `probability`, best first.
#' @examples
#' volens_compare(EuStockMarkets[1:600, "DAX"], models = c("sv", "sv-t"), seed = 1)
#' @export
volens_compare <- function(x, models = NULL, ...) {
  options <- given_options(...)
  answer <- run("compare", seeded(options), as_input(x))
  as_result(fields_of(answer), answer, "volens_comparison")
}

#' @export
summary.volens_comparison <- function(object, ...) {
  object$models
}
