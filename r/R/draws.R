#' A fit's draws, for posterior and coda
#'
#' With these methods, `posterior::as_draws_df()`, its other formats, `posterior::summarise_draws()`
#' and `coda::as.mcmc.list()` take a fit. They hold the parameters that are not fixed; with the
#' model `"auto"`, those of the heaviest member.
#'
#' After [update()][volens_update()], and from the sampler `"kf"`, draws have weights. posterior
#' keeps them as `.log_weight` but its summaries ignore them, so a warning says to call
#' `posterior::resample_draws()` first. coda has no place for weights, and such a fit is refused.
#' `summary(fit)` always uses them.
#'
#' @param x A fit.
#' @param ... Unused.
#' @return A `draws_df`; an `mcmc.list` of the chains; or one `mcmc` of the chains end to end.
#' @examples
#' fit <- volens_fit(EuStockMarkets[, "CAC"], seed = 1)
#' if (requireNamespace("posterior")) posterior::summarise_draws(fit)
#' if (requireNamespace("coda")) coda::effectiveSize(coda::as.mcmc.list(fit))
#' @name volens_draws
NULL

# nolint start: object_name_linter. These are methods of other packages' generics.

#' @rdname volens_draws
#' @exportS3Method posterior::as_draws
as_draws.volens_fit <- function(x, ...) {
  if (".log_weight" %in% names(x$draws)) {
    warn("weighted-draws", "note", paste(
      "These draws have weights, which most summaries ignore.",
      "Call posterior::resample_draws() on them first."
    ))
  }
  posterior::as_draws_df(x$draws)
}

#' @rdname volens_draws
#' @exportS3Method coda::as.mcmc.list
as.mcmc.list.volens_fit <- function(x, ...) {
  values <- unweighted_draws(x)
  chains <- unname(split(seq_len(nrow(values)), x$draws$.chain))
  coda::mcmc.list(lapply(chains, function(rows) coda::mcmc(values[rows, , drop = FALSE])))
}

#' @rdname volens_draws
#' @exportS3Method coda::as.mcmc
as.mcmc.volens_fit <- function(x, ...) {
  coda::mcmc(unweighted_draws(x))
}

# nolint end

unweighted_draws <- function(fit) {
  if (".log_weight" %in% names(fit$draws)) {
    abort(
      "input", "These draws have weights, which coda cannot hold. ",
      "Use posterior::resample_draws(posterior::as_draws_df(fit)), or fit the series afresh."
    )
  }
  as.matrix(fit$draws[setdiff(names(fit$draws), c(".chain", ".iteration"))])
}
