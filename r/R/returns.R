#' The series as Volens understands it
#'
#' Reads data as a fit would, and fits nothing.
#'
#' @inheritParams volens_fit
#' @param ... The arguments of [volens_fit()] that say how to read the data.
#' @return The column `return`, before any mean is removed, with any regressors and measure. They
#'   are on the index of `x`, as a fit's `volatility` is.
#' @examples
#' prices <- read.csv(system.file("extdata", "sp500.csv", package = "volens"))
#' head(volens_returns(prices, every = "month"))
#' @export
volens_returns <- function(x, ...) {
  options <- given_options(...)
  data <- as_input(x)
  on_index(decode_table(run("returns", options, data)$tables$series), data)
}
