test_that("a backtest has its days on the index, and scores that add up", {
  x <- closes_at("Europe/London")
  test <- volens_backtest(x, last = 40, levels = 0.05, seed = 1)
  expect_identical(zoo::index(test$days), zoo::index(x[261:300]))
  expect_equal(sum(test$days$log_score), test$log_score)
  expect_equal(summary(test)$hits[1], sum(test$days$hit_0.05))
  expect_output(print(test), "Kupiec")
  withr::local_pdf(NULL)
  expect_invisible(plot(test))
})

test_that("a comparison ranks the models", {
  ranked <- volens_compare(prices, c("sv", "sv-t"), seed = 1)
  expect_setequal(summary(ranked)$model, c("sv", "sv-t", "constant"))
  expect_equal(sum(ranked$models$probability), 1)
  expect_output(print(ranked), "sv-t")
})

test_that("a batch is the same from a wide table, a long one and a list", {
  wide <- data.frame(date = prices$date, A = prices$close, B = rev(prices$close))
  long <- data.frame(name = rep(c("A", "B"), each = 300), date = wide$date, x = c(wide$A, wide$B))
  each <- list(A = xts::xts(wide["A"], wide$date), B = zoo::zoo(wide$B, wide$date))
  rows <- volens_batch(wide, seed = 1)
  expect_identical(rows$id, c("A", "B"))
  expect_identical(volens_batch(long, id_column = "name", seed = 1)$phi_mean, rows$phi_mean)
  expect_identical(volens_batch(each, seed = 1)$phi_mean, rows$phi_mean)
  expect_identical(coef(volens_fit(each$B, seed = rows$seed[2]))[["phi"]], rows$phi_mean[2])
  expect_refusal(volens_batch(unname(each)), "name")
  expect_refusal(volens_batch(list(A = each$A, B = wide$B)), "'B' differs")
})

test_that("a batch keeps its rows when a series is set aside, and resumes in a folder", {
  series <- list(good = prices$close, flat = rep(1, 50))
  folder <- tempfile()
  expect_warning(rows <- volens_batch(series, out = folder, fits = TRUE), "1 of 2")
  expect_identical(rows$status, c("set-aside", "ok"))
  expect_identical(coef(volens_load(file.path(folder, rows$folder[2])))[["mu"]], rows$mu_mean[2])
  again <- suppressWarnings(volens_batch(series, out = folder, fits = TRUE))
  expect_identical(again$mu_mean, rows$mu_mean)
  expect_refusal(volens_batch(series, fits = TRUE), "`out`")
})

test_that("simulated returns are the shell's, and can be fitted", {
  drawn <- volens_simulate(400, "sv-t", path = TRUE, seed = 3)
  said <- shell_json("simulate", "--steps", "400", "--model", "sv-t", "--seed", "3")
  expect_named(drawn, c("t", "return", "h"))
  expect_identical(drawn$return, unlist(said$returns))
  expect_identical(volens_fit(drawn, seed = 1)$volatility$return, drawn$return)
})
