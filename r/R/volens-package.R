#' Fast, exact Bayesian stochastic volatility
#'
#' Start with [volens_fit()], then [predict()][volens_forecast()] and [update()][volens_update()].
#' [volens_backtest()] and [volens_compare()] judge models, [volens_batch()] fits many series each
#' by itself, [volens_factors()] fits them together, and [volens_simulate()] draws them. The work is
#' done by [an engine][volens_engine()] that needs Java 17 or newer.
#'
#' @section Conditions:
#' | class | raised when |
#' |---|---|
#' | `volens_input_error` | the data or the arguments cannot be used |
#' | `volens_io_error` | a file cannot be written |
#' | `volens_memory_error` | Java's heap is full |
#' | `volens_engine_error` | Java is missing, or the engine failed |
#' | `volens_warning` | there is something to check. Its `code` is stable, and its words are not |
#' | `volens_doubt` | that warning makes the result unreliable |
#' | `volens_message` | Volens says how it understood the data |
#'
#' Each of the errors is also a `volens_error`. A result keeps its warnings in `notices`.
#'
#' @section Options:
#' `options(volens.quiet = TRUE)` turns the messages off. `volens.progress` says whether to show a
#' progress bar; by default only interactive sessions do.
#'
#' @section Example data:
#' `system.file("extdata", "sp500.csv", package = "volens")` holds the daily closes of the S&P 500
#' from 2000 to April 2020. `currencies.csv`, beside it, holds the euro prices of eight currencies
#' from 2020 to 2023. `README.md` there gives their sources and terms.
#'
#' @keywords internal
"_PACKAGE"

.onLoad <- function(libname, pkgname) {
  # Read when processx loads. Without it, parallel never hears that its forks have ended.
  if (!nzchar(Sys.getenv("PROCESSX_NOTIFY_OLD_SIGCHLD"))) {
    Sys.setenv(PROCESSX_NOTIFY_OLD_SIGCHLD = "true")
  }
}

.onUnload <- function(libpath) {
  volens_engine_stop()
}

`%||%` <- function(value, otherwise) {
  if (is.null(value)) otherwise else value
}
