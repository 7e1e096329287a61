#' Look at a fit
#'
#' `print()` shows the model, the parameters, the current risk and any doubts. See also
#' [plots][volens_plot].
#'
#' @param object A fit from [volens_fit()] or [volens_factors()].
#' @param ... Unused.
#' @return `summary()` gives a data frame with a row for each parameter that is not fixed: its
#'   posterior `mean`, `sd` and quantiles, and the diagnostics `mcse_mean`, `ess_bulk`, `ess_tail`
#'   and `rhat`. `mcse_mean` is the Monte Carlo standard error of `mean`. Fits of one series also
#'   have `mcse_sd`, `mcse_q5`, `mcse_q50` and `mcse_q95`, unless an older release saved them.
#'   `coef()` gives the means, and `nobs()` the number of returns that are not missing.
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
    details = list(notices = object$notices),
    class = c("volens_summary", "volens_table", "data.frame")
  )
}

# The standard errors get a table of their own, as one row of all would wrap.
#' @export
print.volens_summary <- function(x, digits = 4, ...) {
  known <- Filter(function(column) !all(is.na(column)), as.data.frame(x))
  errors <- startsWith(names(known), "mcse_")
  if (sum(errors) < 2 || all(errors)) {
    print(if (length(known)) known else as.data.frame(x), digits = digits, ...)
  } else {
    print(known[!errors], digits = digits, ...)
    cat("\nMonte Carlo standard errors:\n")
    print(signif(known[errors], 2), ...)
  }
  print_doubts(attr(x, "details")$notices)
  invisible(x)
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
