#' Look at a fit
#'
#' `print()` shows the model, the parameters, the current risk and any doubts. See also
#' [plots][volens_plot].
#'
#' @param object A fit from [volens_fit()] or [volens_factors()].
#' @param ... Unused.
#' @return `summary()` gives a data frame with a row for each parameter that is not fixed: its
#'   posterior `mean`, `sd` and quantiles, and the diagnostics `mcse_mean`, `ess_bulk`, `ess_tail`
#'   and `rhat`. `coef()` gives the means, and `nobs()` the number of returns that are not missing.
#' @examples
#' fit <- volens_fit(EuStockMarkets[, "FTSE"], seed = 1)
#' coef(fit)
#' summary(fit)
#' @name volens_fit-methods
NULL

#' @rdname volens_fit-methods
#' @export
summary.volens_fit <- function(object, ...) {
  structure(
    object$parameters,
    details = list(notices = object$notices), class = c("volens_table", "data.frame")
  )
}

#' @rdname volens_fit-methods
#' @importFrom stats coef
#' @export
coef.volens_fit <- function(object, ...) {
  stats::setNames(object$parameters$mean, rownames(object$parameters))
}

#' @rdname volens_fit-methods
#' @importFrom stats nobs
#' @export
nobs.volens_fit <- function(object, ...) {
  counts <- object[["series"]] %||% object$panel
  counts$n * max(1L, length(object[["assets"]])) - counts$missing
}
