currencies <- read.csv(example_file("currencies.csv"))[1:200, 1:4]
assets <- names(currencies)[-1]
rates <- xts::xts(currencies[-1], as.POSIXct(paste(currencies[[1]], "14:15"), tz = "Europe/Berlin"))

# Runs this short are doubtful, which these tests are not about.
quickly <- function(job, x, ...) {
  suppressWarnings(job(x, factors = 1, draws = 100, seed = 1, ...), "volens_warning")
}

quietly <- function(result) {
  suppressWarnings(result, "volens_warning")
}

fit <- quickly(volens_factors, rates[1:198])

test_that("a factor fit has matrices by name, and the methods of a fit", {
  expect_identical(dimnames(fit$loadings), list(assets, "factor1"))
  expect_identical(dimnames(fit$correlation), list(assets, assets))
  expect_equal(fit$loadings[[2, 1]], coef(fit)[[sprintf("loading[%s,1]", assets[2])]])
  expect_identical(posterior::variables(posterior::as_draws_df(fit)), rownames(summary(fit)))
  expect_identical(coda::varnames(coda::as.mcmc.list(fit)), names(coef(fit)))
  expect_equal(nobs(fit), 3 * 197 - fit$panel$missing)
  expect_output(print(fit), assets[3])
  withr::local_pdf(NULL)
  expect_invisible(plot(fit))
  expect_invisible(plot(fit, assets[1]))
  expect_refusal(plot(fit, "gold"), "`which`")
})

test_that("its paths are on the index", {
  index <- zoo::index(rates[2:198])
  expect_identical(zoo::index(fit$mean_correlation), index)
  expect_equal(fit$volatility$date, rep(index, 3), ignore_attr = "tclass")
  pair <- quietly(volens_correlation(fit, assets[1:2]))
  expect_identical(zoo::index(pair), index)
  expect_equal(as.vector(pair$correlation_mean[197]), fit$correlation[1, 2], tolerance = 0.01)

  undated <- ts(currencies[-1], start = 2020, frequency = 256)
  found <- quickly(volens_factors, undated)
  expect_equal(tsp(found$mean_correlation), tsp(diff(undated)))
  expect_equal(found$factor_volatility$time, as.vector(time(undated))[-1])
})

test_that("it is the shell's, and outlives the engine", {
  file <- tempfile(fileext = ".csv")
  write.csv(currencies, file, row.names = FALSE)
  folder <- tempfile()
  shell_json("factors", file, "--factors", "1", "--draws", "100", "--seed", "1", "--out", folder)
  ours <- quickly(volens_factors, currencies)
  saved <- file.path(c(folder, volens_save(ours, tempfile())), "draws.csv")
  expect_identical(readLines(saved[1]), readLines(saved[2]))
  expect_equal(quietly(volens_load(folder))$loadings, ours$loadings, tolerance = 1e-6)

  before <- quietly(volens_correlation(ours, assets[2:3]))
  attr(ours, "stored")$handle <- "another engine's"
  # A saved factor fit keeps eight digits of each draw.
  expect_equal(quietly(volens_correlation(ours, assets[2:3])), before, tolerance = 1e-6)
  expect_refusal(volens_correlation(base_fit()), "volens_factors")
})

test_that("a panel can be simulated", {
  expect_named(volens_simulate(5, assets = c("A", "B", "C")), c("t", "A", "B", "C"))
  expect_length(volens_simulate(5, assets = 4), 5)
  drawn <- volens_simulate(5, like = fit)
  expect_named(drawn, c("t", assets))
  drawn_at <- unlist(attr(drawn, "details")$parameters)
  expect_equal(drawn_at[names(coef(fit))], coef(fit), tolerance = 1e-6)
})

test_that("a portfolio is given by name or in a file, and its parts add up", {
  held <- stats::setNames(c(0.7, -0.2), assets[c(3, 1)])
  ahead <- quietly(predict(fit, steps = 3, weights = held))
  expect_identical(ahead$steps$step, 1:3)
  expect_equal(sum(ahead$contributions$es_0.01), ahead$steps$es_0.01[1])
  expect_identical(dimnames(ahead$covariance), list(assets, assets))
  expect_equal(sum(ahead$minimum_variance_weights), 1)
  expect_output(print(ahead), assets[3])
  expect_identical(quietly(predict(fit, steps = 3, weights = c(held, held) / 2))$steps, ahead$steps)
  withr::local_dir(tempdir())
  writeLines(paste(names(held), held, sep = ","), "held.csv")
  expect_identical(quietly(predict(fit, steps = 3, weights = "held.csv"))$steps, ahead$steps)
  expect_identical(nrow(quietly(predict(fit, steps = 2))$volatility), 6L)
  expect_refusal(predict(fit, weights = c(GOLD = 1)), "GOLD")
})

test_that("it is updated and backtested", {
  newer <- quietly(update(fit, rates, weights = "equal"))
  expect_identical(zoo::index(newer$mean_correlation), zoo::index(rates[-1]))
  expect_lt(newer$portfolio$var[["0.01"]], 0)
  test <- quickly(volens_backtest, rates, last = 10)
  expect_identical(zoo::index(test$days), zoo::index(rates[191:200]))
  expect_identical(test$joint$name, c("factor", "ewma", "dcc", "dcc_t"))
  expect_identical(nrow(quietly(volens_backtest(fit, last = 5))$days), 5L)
})
