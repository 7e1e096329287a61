# volens_step() against stochvol's svsample_fast_cpp(), one draw a call, as a VAR package calls it.
# Both have the same priors, and take turns. Run it on a quiet machine:
#
#     Rscript r/benchmarks/step.R [steps] [rounds]

arguments <- as.integer(commandArgs(trailingOnly = TRUE))
steps <- c(arguments, 200)[1]
rounds <- c(arguments[-1], 10)[1]
calls <- 2000
watched <- round(steps * c(0.1, 0.3, 0.5, 0.7, 0.9))

volens_sampler <- function(y) {
  chain <- volens::volens_chain(seed = 1)
  function() {
    h <- volens::volens_step(chain, y)
    c(chain$parameters, h[watched])
  }
}

stochvol_sampler <- function(y) {
  priors <- stochvol::specify_priors()
  expert <- stochvol::get_default_fast_sv()
  last <- list(mu = 0, phi = 0.9, sigma = 0.3, nu = Inf, rho = 0, beta = NA, latent0 = 0)
  h <- rep(0, steps)
  function() {
    draw <- stochvol::svsample_fast_cpp(
      y,
      priorspec = priors, startpara = last, startlatent = h, fast_sv = expert
    )
    last[c("mu", "phi", "sigma", "latent0")] <<- c(draw$para[1, 1:3], draw$latent0)
    h <<- draw$latent[1, ]
    c(draw$para[1, 1:3], h[watched])
  }
}

timed <- function(sampler) {
  draws <- matrix(0, calls, 3 + length(watched))
  start <- Sys.time()
  for (i in seq_len(calls)) draws[i, ] <- sampler()
  list(seconds = as.double(Sys.time() - start, units = "secs"), draws = draws)
}

summarised <- function(runs) {
  seconds <- stats::median(vapply(runs, `[[`, 0, "seconds")) / calls
  draws <- do.call(rbind, lapply(runs, `[[`, "draws"))
  rates <- apply(draws, 2, posterior::ess_bulk) / nrow(draws) / seconds
  c(microseconds = 1e6 * seconds, mu = rates[1], phi = rates[2], sigma = rates[3],
    h = mean(rates[-(1:3)]))
}

set.seed(1)
y <- stochvol::svsim(steps, mu = -1, phi = 0.95, sigma = 0.25)$y
samplers <- list(volens = volens_sampler(y), stochvol = stochvol_sampler(y))
first <- vapply(samplers, function(sampler) timed(sampler)$seconds, 0)
runs <- replicate(rounds, lapply(samplers, timed))
table <- t(apply(runs, 1, summarised))
cat("The time of a call, and effective draws a second, on", steps, "steps:\n")
print(round(rbind(table, ratio = table[1, ] / table[2, ]), 2))
cat("The first", calls, "calls, in which Java compiles, took", round(first[1] / first[2], 1),
    "times as long as stochvol's.\n")
