#' Fit many series, each by itself
#'
#' Fits one series on each core. No series stops another: one that cannot be fitted gets a row with
#' its reason, and a warning counts them.
#'
#' @inheritParams volens_fit
#' @inheritParams volens_forecast
#' @param x A wide or long table in any form that [volens_fit()] takes, a named list of series, or
#'   the paths of files and folders.
#' @param ... The other arguments of [volens_fit()].
#' @param id_column In a long table, the column that names each row's series.
#' @param out A folder for `summary.csv`. A second run there resumes or refreshes the first, and
#'   without `seed` takes the first one's.
#' @param fits `TRUE` also saves each series' full fit under `out`, for [volens_load()].
#' @return A data frame with a row for each `id`: its `status` (`"ok"`, `"doubtful"`, `"set-aside"`
#'   or `"failed"`), its last volatility, the next step's risk, the parameters, diagnostics, and a
#'   `message`. Its attribute `details` has the run's `seed` and the counts.
#' @examples
#' indices <- volens_batch(EuStockMarkets[1:500, ], seed = 1)
#' indices[c("id", "status", "vol_q50", "var_01", "phi_mean")]
#' @export
volens_batch <- function(x, model = NULL, ..., id_column = NULL, levels = NULL, out = NULL,
                         fits = NULL) {
  options <- given_options(...)
  if (is.null(out)) {
    if (isTRUE(fits)) {
      abort("input", "fits = TRUE needs a folder to save them in. Give `out`.")
    }
    options <- seeded(options)
  }
  as_table(run("batch", options, as_input(x, many = TRUE)), "summary")
}
