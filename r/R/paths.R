#' Posterior paths of the volatility
#'
#' Draws whole paths, each with its own draw of the parameters, and with the model `"auto"` of the
#' pool's member. Use them for any figure that spans several steps, such as a year's average
#' variance. The first n are a fair sample, and the same however many are asked for.
#'
#' The dynamic factor model's paths are an approximation. The exact one keeps at most 512 joint
#' draws, and further paths are correlated with those. One call gives at most 200 million numbers.
#'
#' @param fit A fit from [volens_fit()] or [volens_factors()].
#' @param paths The number of paths. Default: 1000.
#' @param figure `"h"`, the default, is the latent log-variance. `"volatility"` is per step, with
#'   any season and regressors. For many assets `"h"` is the log of the whole variance, and
#'   `"own_h"` of what the factors leave.
#' @param parameters `TRUE` gives the parameters that each path was drawn with, instead.
#' @param seed Default: the fit's own, so that a call repeats.
#' @param threads The results do not depend on it. Default: all cores.
#' @return A row for each step and a column for each path: of the class and on the index of a ts,
#'   zoo or xts series, and otherwise a matrix named by any dates. For many assets, an array of
#'   steps by paths by assets and factors. With `parameters`, a data frame with a row for each path.
#' @examples
#' fit <- volens_fit(EuStockMarkets[1:500, "DAX"], seed = 1)
#' volatility <- volens_paths(fit, 200, figure = "volatility")
#' quantile(apply(volatility, 2, max))
#' head(volens_paths(fit, 200, parameters = TRUE))
#' @export
volens_paths <- function(fit, paths = NULL, figure = "h", parameters = NULL, seed = NULL,
                         threads = NULL) {
  options <- given_options(.except = "fit")
  if (isTRUE(parameters)) {
    return(decode_table(run("paths", options, fit = fit %||% list())$tables$parameters))
  }
  options$figure <- figure %||% "h"
  answer <- run_for_draws("paths", options, fit %||% list())
  values <- answer$draws$values
  count <- nrow(values)
  if (!is_factor_fit(fit)) {
    return(like_steps(t(matrix(values, count, dimnames = list(seq_len(count), NULL))), fit))
  }
  names <- unlist(answer$json$names)
  dim(values) <- c(count, length(names), ncol(values) / length(names))
  steps <- plottable(fit$mean_correlation)$when
  dimnames(values) <- list(
    path = seq_len(count), asset = names, step = if (is_time(steps)) format(steps)
  )
  aperm(values, c("step", "path", "asset"))
}
