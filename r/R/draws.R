#' A fit's draws, for posterior and coda
#'
#' With these methods, `posterior::as_draws_df()`, its other formats, `posterior::summarise_draws()`
#' and `coda::as.mcmc.list()` take a fit. They hold the parameters that are not fixed; with the
#' model `"auto"`, those of the heaviest member.
#'
#' After [update()][volens_update()], and from the sampler `"kf"`, draws have weights, which those
#' packages' summaries ignore. Each chain is then resampled by its weights, so summaries differ a
#' little from `summary(fit)`. `fit$draws` keeps the draws as they are, with their `.log_weight`.
#'
#' `posterior::as_draws_rvars()` of a factor fit gives each parameter as a vector or matrix with the
#' assets' names, whatever those hold. A loading that the model fixes at 0 is `NA`.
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

# nolint start: object_name_linter, object_length_linter. Methods of other packages' generics.

#' @rdname volens_draws
#' @exportS3Method posterior::as_draws
as_draws.volens_fit <- function(x, ...) {
  posterior::as_draws_df(cbind(x$draws[c(".chain", ".iteration")], unweighted_draws(x)))
}

#' @rdname volens_draws
#' @exportS3Method posterior::as_draws_rvars
as_draws_rvars.volens_factors <- function(x, ...) {
  draws <- as_draws.volens_fit(x)
  variables <- posterior::variables(draws)
  stems <- sub("\\[.*", "", variables)
  owners <- substr(variables, nchar(stems) + 2, nchar(variables) - 1)
  # A matrix is known by the factor's number at the end of all its names.
  of_matrix <- as.logical(stats::ave(grepl(",[0-9]+$", owners), stems, FUN = all))
  columns <- ifelse(of_matrix, sub(".*,", ",", owners), "")
  owners <- substr(owners, 1, nchar(owners) - nchar(columns))
  # posterior would split a name at commas and brackets, and take a ticker of digits for a place.
  labels <- unique(owners)
  keys <- paste0("owner", seq_along(labels))
  posterior::variables(draws) <- paste0(stems, "[", keys[match(owners, labels)], columns, "]")
  rvars <- posterior::as_draws_rvars(draws)
  for (stem in names(rvars)) {
    dimnames(rvars[[stem]])[[1]] <- labels[match(dimnames(rvars[[stem]])[[1]], keys)]
  }
  rvars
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
  if (isTRUE(fit[["filter"]])) {
    abort(
      "input", "The dynamic model is a filter, and has no draws. summary() gives its constants. ",
      "For draws, fit the exact model by leaving out `model`."
    )
  }
  parameters <- setdiff(names(fit$draws), c(".chain", ".iteration", ".log_weight"))
  if (!length(parameters)) {
    abort("input", "Every parameter is fixed, so there are no draws. Leave one out of `fix`.")
  }
  values <- as.matrix(fit$draws[parameters])
  values[fit[["resampled"]]$row %||% TRUE, , drop = FALSE]
}
