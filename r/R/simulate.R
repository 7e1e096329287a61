#' Draw returns from a model
#'
#' @param steps The number of returns. Default: 1000.
#' @param model As for [volens_fit()], but not `"auto"`.
#' @inheritParams volens_fit
#' @param fix Parameters to set, as in `c(phi = 0.95, nu = 5)`. The others are like those of a
#'   share's daily returns in percent. `intercept`, `ar1`, `ar2` and so on add a mean.
#' @param path `TRUE` adds the true log-variance, as the column `h`.
#' @param measure Adds a measure of each step's variance under this name, such as `"rv"`.
#' @param assets Draw from the factor model, for the assets of these names or for this many. `fix`
#'   then takes the names of [volens_factors()].
#' @param factors Their number of factors. Default: 1, or as many as `fix` names.
#' @param like A fit, or its folder: draw a new history at its posterior means. One series keeps its
#'   length by default, and has its `date`, seasons and regressors.
#' @return A data frame of `t` and `return`, which [volens_fit()] takes, or with a column for each
#'   asset. Its attribute `details` has the `parameters` and the `seed`.
#' @examples
#' drawn <- volens_simulate(500, model = "sv-t", fix = c(nu = 5), path = TRUE, seed = 1)
#' head(drawn)
#' @export
volens_simulate <- function(steps = NULL, model = NULL, ..., fix = NULL, path = NULL,
                            measure = NULL, assets = NULL, factors = NULL, like = NULL,
                            components = NULL, seed = NULL) {
  options <- given_options(...)
  if (is_fit(like)) {
    options$like <- volens_save(like, tempfile("volens-"))
    on.exit(unlink(options$like, recursive = TRUE))
  }
  as_table(run("simulate", seeded(options)), "series")
}
