# A VAR(2) with stochastic volatility and t errors, for US inflation, growth and interest rates.
# Each equation also takes the present values of the variables before it. The errors are then
# independent, and given their precisions each equation is a weighted regression.
# Run it from the repository's root with: Rscript examples/var_sv.R

library(volens)
set.seed(1)
warmup <- 500
draws <- 2000
lags <- 2

macro <- read.csv("examples/macro.csv")
variables <- c("inflation", "growth", "tbill")
lagged <- embed(as.matrix(macro[variables]), lags + 1)
y <- lagged[, seq_along(variables)]
colnames(y) <- variables
year <- as.integer(substr(macro$date, 1, 4))[-seq_len(lags)]
regressors <- lapply(seq_along(variables), function(i) {
  cbind(1, lagged[, -seq_along(variables)], y[, seq_len(i - 1)])
})

# Each coefficient's prior is normal, with mean 0 and sd 10.
draw_residuals <- function(x, y, weights) {
  root <- chol(crossprod(x, weights * x) + diag(0.01, ncol(x)))
  whitened <- backsolve(root, crossprod(x, weights * y), transpose = TRUE)
  y - x %*% backsolve(root, whitened + rnorm(ncol(x)))
}

chain <- volens_chain(model = "sv-t", priors = "ksc1998")
errors <- y
weights <- array(1, dim(y))
volatility <- 0
for (iteration in seq_len(warmup + draws)) {
  for (i in seq_along(variables)) {
    errors[, i] <- draw_residuals(regressors[[i]], y[, i], weights[, i])
  }
  h <- volens_step(chain, errors)
  weights <- chain$precision
  if (iteration > warmup) volatility <- volatility + exp(h / 2) / draws
}

eras <- rbind(
  "1970-83" = colMeans(volatility[year %in% 1970:1983, ]),
  "1985-2006" = colMeans(volatility[year %in% 1985:2006, ])
)
cat("The mean sd of each equation's shock, before and during the Great Moderation:\n")
print(round(eras, 2))
stopifnot(eras[1, c("growth", "tbill")] > 1.5 * eras[2, c("growth", "tbill")])
