# Compares each saved fit's summaries with those that the posterior package makes from its draws.
suppressPackageStartupMessages(library(posterior))

for (folder in commandArgs(trailingOnly = TRUE)) {
  ours <- jsonlite::read_json(file.path(folder, "fit.json"))$parameters
  draws <- as_draws_df(read.csv(file.path(folder, "draws.csv"), check.names = FALSE))
  theirs <- summarise_draws(draws, "mean", "sd", ~ quantile2(.x, c(0.05, 0.5, 0.95)),
                            "mcse_mean", "ess_bulk", "ess_tail", "rhat")
  stopifnot(length(ours) > 0, identical(theirs$variable, names(ours)))
  worst <- 0
  for (row in seq_along(ours)) {
    for (field in names(ours[[row]])) {
      expected <- as.numeric(theirs[[field]][row])
      error <- abs(ours[[row]][[field]] / expected - 1)
      if (!isTRUE(error < 1e-8)) {
        stop(sprintf("%s: %s of %s is %.12g, but posterior gives %.12g",
                     folder, field, names(ours)[row], ours[[row]][[field]], expected))
      }
      worst <- max(worst, error)
    }
  }
  cat(sprintf("%s: %d parameters agree with posterior, to a relative %.1e\n",
              folder, length(ours), worst))
}
