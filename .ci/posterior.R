# Compares each saved fit's summaries with those that the posterior package makes from its draws.
suppressPackageStartupMessages(library(posterior))

levels <- c(0.05, 0.5, 0.95)
for (folder in commandArgs(trailingOnly = TRUE)) {
  fit <- jsonlite::read_json(file.path(folder, "fit.json"))
  ours <- do.call(rbind, lapply(fit$parameters, as.data.frame))
  draws <- as_draws_df(read.csv(file.path(folder, "draws.csv"), check.names = FALSE))
  theirs <- summarise_draws(draws, "mean", "sd", ~ quantile2(.x, levels), "mcse_mean", "mcse_sd",
                            ~ mcse_quantile(.x, levels), "ess_bulk", "ess_tail", "rhat")
  stopifnot(nrow(ours) > 0, identical(theirs$variable, rownames(ours)))
  agree <- function(fields, gap, limit) {
    for (field in fields) {
      if (!isTRUE(all(gap(field) < limit))) {
        stop(folder, ": ", field, " is ", toString(ours[[field]]),
             ", but posterior gives ", toString(as.numeric(theirs[[field]])))
      }
    }
  }
  relative <- function(field) abs(ours[[field]] / as.numeric(theirs[[field]]) - 1)
  summaries <- c("mean", "sd", "q5", "q50", "q95")
  agree(c("ess_bulk", "ess_tail", "rhat"), relative, 1e-8)
  if (is.null(fit$diagnostics$edge_mass)) {
    agree(c(summaries, "mcse_mean"), relative, 1e-8)
  } else {
    # The lattice sampler's summaries are not those of its draws.
    # A gap of five standard errors comes by chance about once in 10,000 fits.
    agree(summaries, function(field) {
      gap <- abs(ours[[field]] - as.numeric(theirs[[field]]))
      error <- paste0("mcse_", field)
      gap / sqrt(ours[[error]]^2 + as.numeric(theirs[[error]])^2)
    }, 5)
  }
  cat(sprintf("%s: %d parameters agree with posterior\n", folder, nrow(ours)))
}
