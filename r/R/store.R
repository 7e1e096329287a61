#' Save and open fits, and write a report
#'
#' A saved fit is a folder of CSV and JSON files with a report. It opens from the command line,
#' Python and Java too, and in every later release. Within R, [saveRDS()] also works, and keeps the
#' index's class and time zone.
#'
#' @param fit A fit.
#' @param path The folder. To save, it must be new or empty.
#' @param file The HTML file to write.
#' @param force `TRUE` replaces an earlier fit, or an existing `file`.
#' @param title The report's heading.
#' @param weights,return_kind For a factor fit, a portfolio as in [volens_forecast()]. The report
#'   then leads with its risk.
#' @param levels,steps The levels and the horizon of that risk: by default 0.01 and 0.05, and 10.
#' @return `volens_load()` gives the fit, with its steps in a data frame and its times on their own
#'   clock. The
#'   others give the path that they wrote, invisibly.
#' @examples
#' fit <- volens_fit(EuStockMarkets[1:500, "SMI"], seed = 1)
#' folder <- volens_save(fit, tempfile())
#' coef(volens_load(folder))
#' page <- volens_report(fit)
#' if (interactive()) browseURL(page)
#' @export
volens_save <- function(fit, path, force = FALSE) {
  folder <- absolute(path)
  with_source(fit, function(it) ask("save", source = it, path = folder, force = isTRUE(force)))
  invisible(path)
}

#' @rdname volens_save
#' @export
volens_load <- function(path) {
  answer <- ask("open", source = list(path = absolute(path)), export = TRUE)
  announce(answer)
  as_fit(answer)
}

#' @rdname volens_save
#' @export
volens_report <- function(fit, file = tempfile("volens-", fileext = ".html"), force = FALSE,
                          title = NULL, weights = NULL, return_kind = NULL, levels = NULL,
                          steps = NULL) {
  options <- given_options(.except = c("fit", "file", "force"))
  absolute(file)
  if (file.exists(file) && !isTRUE(force)) {
    abort("input", file, " exists. Choose another name, or replace it with force = TRUE.")
  }
  options <- encode_options(options, "report")
  answer <- with_source(fit, function(it) ask("report", source = it, options = options))
  announce(answer, heard = fit$warnings)
  tryCatch(
    writeBin(charToRaw(answer$html), file),
    warning = function(why) abort("io", "The report was not written: ", conditionMessage(why))
  )
  invisible(file)
}
