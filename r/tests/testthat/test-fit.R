test_that("one seed gives the shell's numbers, and each opens the other's saved fit", {
  theirs <- tempfile()
  said <- shell_json("fit", example_file(), "--end", "2000", "--seed", "7", "--out", theirs)
  fit <- volens_fit(prices, end = 2000, seed = 7)
  expect_identical(coef(fit), vapply(said$parameters, `[[`, 0, "mean"))
  expect_identical(volens_load(theirs)$draws, fit$draws)
  expect_identical(volens_load(theirs)$volatility$vol_q50, fit$volatility$vol_q50)
  expect_identical(volens_load(theirs)$volatility$filtered_sd, fit$volatility$filtered_sd)
  expect_gt(min(fit$volatility$filtered_sd), 0)

  ahead <- shell_json("forecast", volens_save(fit, tempfile()), "--steps", "2")
  expect_identical(predict(fit, steps = 2)$sd, vapply(ahead$steps, `[[`, 0, "sd"))
})

test_that("set.seed repeats a fit", {
  seeds <- vapply(c(1, 1, 2), function(seed) {
    set.seed(seed)
    volens_fit(prices)$seed
  }, 0)
  expect_identical(duplicated(seeds), c(FALSE, TRUE, FALSE))
})

test_that("the methods agree with each other", {
  fit <- base_fit()
  expect_named(coef(fit), c("mu", "phi", "sigma"))
  expect_identical(summary(fit)["phi", "mean"], coef(fit)[["phi"]])
  expect_equal(nobs(fit), 299)
  expect_identical(fit$volatility$date, prices$date[-1])
  expect_output(print(fit), "Half-life")
  expect_output(print(summary(fit)), "ess_bulk")
  expect_output(print(summary(fit)), "errors:\n +mcse_mean +mcse_sd +mcse_q5 +mcse_q50 +mcse_q95\n")
  expect_output(print(summary(fit)["phi", c("mean", "mcse_sd")]), "mean +mcse_sd")

  theirs <- posterior::summarise_draws(fit, "mean", "rhat")
  expect_equal(as.double(theirs$rhat), summary(fit)$rhat)
  expect_identical(posterior::nchains(posterior::as_draws_df(fit)), 4L)
  expect_identical(posterior::variables(posterior::as_draws_array(fit)), names(coef(fit)))
  expect_identical(coda::nchain(coda::as.mcmc.list(fit)), 4L)
  means <- colMeans(coda::as.mcmc(fit))
  expect_equal(means, colMeans(fit$draws[names(coef(fit))]))
  # The summary is more precise than the draws' own means. This is 4 standard errors of those.
  expect_lt(max(abs(means - coef(fit)) / with(summary(fit), sd / sqrt(ess_bulk))), 4)
  expect_identical(generics::forecast(fit, steps = 1), predict(fit, 1))
})

test_that("a fit without free parameters works", {
  fit <- volens_fit(prices, fix = c(mu = 0.5, phi = 0.9, sigma = 0.25), seed = 1)
  expect_length(coef(fit), 0)
  expect_refusal(posterior::as_draws_df(fit), "`fix`")
  expect_identical(nrow(predict(fit, 1)), 1L)
})

test_that("doubts are warnings with a code, and stay in sight", {
  heard <- list()
  fit <- withCallingHandlers(volens_fit(prices, draws = 10, seed = 1), volens_doubt = function(w) {
    heard[[w$code]] <<- conditionMessage(w)
    invokeRestart("muffleWarning")
  })
  expect_false(fit$reliable)
  expect_match(heard[["low-ess"]], "`(ess|draws)`|(ess|draws) = ")
  expect_output(print(fit), "Doubt:")
  expect_output(print(summary(fit)), "Doubt:")
  expect_s3_class(tryCatch(predict(fit, 1), warning = identity), "volens_doubt")
})

test_that("a message says how the data were read, and a note is given once", {
  withr::local_options(volens.quiet = FALSE)
  expect_message(volens_returns(prices), "'close' as prices", class = "volens_message")
  still <- replace(prices$close, 9, prices$close[8])
  expect_warning(fit <- suppressMessages(volens_fit(still, seed = 1)), class = "volens_warning")
  expect_silent(predict(fit, 1))
})

test_that("a forecast takes a fit, a folder or data, and future regressors", {
  ahead <- predict(base_fit(), steps = 3, levels = c(0.025, 0.99))
  expect_true(all(ahead$var_0.025 < 0 & ahead$var_0.99 > 0))
  expect_identical(volens_forecast(volens_save(base_fit(), tempfile()), 3)$sd, ahead$sd)
  expect_identical(volens_forecast(prices, 3, seed = 1)$sd, ahead$sd)

  fit <- volens_fit(cbind(prices, x = rep(0:2, 100)), regressors = "x", seed = 1)
  expect_refusal(predict(fit), "future")
  low <- predict(fit, future = data.frame(x = c(0, 0)))
  high <- predict(fit, future = list(x = 100))
  expect_identical(nrow(low), 2L)
  expect_equal(high$mean - low$mean[1], 100 * coef(fit)[["beta_x"]], tolerance = 0.2)
})

test_that("an update from the last rows alone is on the whole index", {
  series <- list(
    closes_at("America/New_York"), closes_at("Asia/Tokyo", "00:00"),
    zoo::zoo(prices$close, prices$date), zoo::zoo(prices$close, zoo::as.yearmon(1980 + 0:299 / 12))
  )
  for (x in series) {
    old <- volens_fit(x[1:298], seed = 1)
    new <- update(old, x[295:300])
    expect_identical(new$update$new_steps, 2L)
    expect_equal(zoo::index(new$volatility), zoo::index(x[-1]))
    expect_identical(nrow(old$volatility), 297L)
  }
  months <- ts(prices$close, start = 1980, frequency = 12)
  new <- update(volens_fit(window(months, end = c(2004, 10)), seed = 1), window(months, 2004))
  expect_equal(tsp(new$volatility), tsp(diff(months)))
})

test_that("a series without a name continues one that has one", {
  old <- volens_fit(prices[1:299, ], seed = 1)
  expect_identical(update(old, zoo::zoo(prices$close, prices$date))$update$new_steps, 1L)
})

test_that("weighted draws are resampled within their chains", {
  new <- update(volens_fit(prices[1:249, ], mean = "zero", seed = 1), prices[1:254, ])
  expect_identical(new$update$outcome, "reweighted")
  rows <- new$resampled$row
  expect_identical(new$draws$.chain[rows], new$draws$.chain)
  due <- ave(exp(new$draws$.log_weight), new$draws$.chain, FUN = function(w) w / mean(w))
  expect_lt(max(abs(tabulate(rows, length(due)) - due)), 1)
  expect_gt(max(abs(1 - due)), 1)
  expect_identical(posterior::as_draws_df(new)$phi, new$draws$phi[rows])
  expect_identical(as.vector(coda::as.mcmc(new)[, "phi"]), new$draws$phi[rows])
})

test_that("updating a folder rewrites it", {
  folder <- tempfile()
  volens_fit(prices[1:298, ], seed = 1, out = folder)
  volens_update(folder, prices)
  expect_equal(nobs(volens_load(folder)), 299)
})

test_that("nothing is overwritten without force", {
  folder <- volens_save(base_fit(), tempfile())
  expect_refusal(volens_save(base_fit(), folder), "force = TRUE")
  expect_silent(volens_save(base_fit(), folder, force = TRUE))
  page <- volens_report(base_fit())
  expect_match(readLines(page, 1), "doctype html", ignore.case = TRUE)
  expect_refusal(volens_report(base_fit(), page), "force = TRUE")
  expect_error(volens_report(base_fit(), file.path(page, "x.html")), class = "volens_io_error")
  expect_refusal(volens_save(prices, tempfile()), "Expected a fit")
})

test_that("plots are drawn against the index", {
  withr::local_pdf(NULL)
  yearly <- ts(prices$close, start = 1700)
  for (x in list(prices, closes_at("Asia/Tokyo"), yearly, prices$close)) {
    fit <- volens_fit(x, seed = 1)
    expect_invisible(plot(fit, main = "Title", ylab = "Mine", xaxs = "i"))
    expect_equal(par("usr")[1:2], as.double(range(plottable(fit$volatility)$when)))
  }
  plot(predict(fit, 5), xaxs = "i")
  expect_equal(par("usr")[1:2], c(-59, 5))
})
