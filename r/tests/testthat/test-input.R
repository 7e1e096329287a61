returns <- volens_returns(prices)$return

test_that("doubles cross unchanged, in long messages too", {
  set.seed(2)
  values <- rnorm(50000) * exp(rnorm(50000))
  values[7] <- NA
  expect_identical(volens_returns(values, input = "returns")$return, values)
})

test_that("every kind of data gives the same returns", {
  expect_equal(returns, 100 * diff(log(prices$close)))
  named <- setNames(prices$close, prices$date)
  kinds <- list(
    prices$close, named, as.matrix(named), data.frame(close = named), ts(prices$close),
    zoo::zoo(prices$close), zoo::zoo(prices$close, prices$date), closes_at("Asia/Tokyo"),
    setNames(prices, c(NA, "")), prices[300:1, ],
    transform(prices, date = factor(date), ticker = "SPX")
  )
  for (x in kinds) {
    expect_identical(as.vector(as.matrix(volens_returns(x)[, "return"])), returns)
  }
  expect_identical(volens_returns(named)$date, prices$date[-1])
  expect_identical(volens_returns(data.frame(close = named))$date, prices$date[-1])
})

test_that("results keep the index and its time zone", {
  for (x in list(closes_at("America/New_York"), closes_at("Asia/Tokyo", "00:00"))) {
    found <- volens_returns(x)
    expect_s3_class(found, "xts")
    expect_identical(zoo::index(found), zoo::index(x[-1]))
    frame <- data.frame(when = zoo::index(x), close = prices$close)
    expect_equal(volens_returns(frame)$date, frame$when[-1], ignore_attr = "tclass")
  }
  for (index in list(zoo::as.yearmon(1980 + 0:299 / 12), zoo::as.yearqtr(1940 + 0:299 / 4))) {
    expect_identical(zoo::index(volens_returns(zoo::zoo(prices$close, index))), index[-1])
  }
})

test_that("days at midnight in the session's zone keep their date", {
  withr::local_timezone("Pacific/Auckland")
  local_days <- data.frame(when = as.POSIXct(format(prices$date)), close = prices$close)
  expect_identical(volens_returns(local_days, start = "2000-01-05")$row[1], 3L)
})

test_that("a ts stays regular across a missing price, and gives the year", {
  x <- ts(replace(prices$close, 5, NA), start = c(1990, 3), frequency = 12)
  found <- volens_returns(x)
  expect_equal(tsp(found), tsp(diff(x)))
  expect_identical(which(is.na(found)), 4L)
  daily <- ts(prices$close, start = 2000, frequency = 260)
  expect_equal(volens_fit(daily, seed = 1)$periods_per_year, 260)
})

test_that("a ts whose time counts rows is not yearly", {
  year <- function(...) from_ts(ts(prices$close, ...))$options$periods_per_year
  expect_null(year(start = 1001))
  expect_null(year(start = 1900))
  expect_null(year(start = 1200, frequency = 5))
  expect_equal(year(start = 1700), 1)
})

test_that("days are those of the index's own zone", {
  hours <- rep(0:4 * 24, each = 6) + 0:5
  times <- as.POSIXct("2024-01-08 10:00", tz = "Australia/Sydney") + 3600 * hours
  x <- xts::xts(prices$close[1:30], times)
  found <- volens_returns(x, every = "day")
  expect_equal(as.vector(found[, "return"]), 100 * diff(log(prices$close[1:5 * 6])))
})

test_that("a column's number does not count the index", {
  two <- cbind(a = rev(prices$close), b = prices$close)
  for (x in list(two, xts::xts(two, prices$date), ts(two, start = 1980, frequency = 12))) {
    expect_identical(as.vector(as.matrix(volens_returns(x, column = 2)[, "return"])), returns)
  }
})

test_that("rows point into unsorted data", {
  expect_identical(volens_returns(prices[300:1, ])$row, 299:1)
})

test_that("paths follow the working directory, and names need not be ASCII", {
  skip_if_not(l10n_info()[["UTF-8"]])
  withr::local_dir(withr::local_tempdir())
  name <- "cl\u00f4ture \"\u682a\""
  frame <- setNames(prices, c("date", name))
  write.csv(frame, "donn\u00e9es.csv", row.names = FALSE)
  expect_identical(volens_returns("donn\u00e9es.csv", column = name)$return, returns)
  expect_identical(volens_fit(frame, seed = 1)$series$name, name)
})

test_that("bad data are refused, with the cure as an argument", {
  expect_refusal(volens_fit(replace(prices$close, 9, Inf)), "row 9 is infinite")
  expect_refusal(volens_fit(rep(5, 100)), "never changes")
  expect_refusal(volens_fit(letters), "no numbers")
  expect_refusal(volens_fit(numeric()), "empty")
  expect_refusal(volens_fit(prices[0, ]), "empty")
  expect_refusal(volens_fit(data.frame()), "empty")
  expect_refusal(volens_fit(NULL), "class 'NULL'")
  expect_refusal(volens_fit(list(1, 2)), "class 'list'")
  expect_refusal(volens_fit(prices$close + 0i), "neither numbers")
  expect_refusal(volens_fit(NA_character_), "path")
  expect_refusal(volens_fit("absent.csv"), "no such file")
  expect_refusal(volens_fit(EuStockMarkets), "`column`")
  twice <- rbind(prices, transform(prices[3, ], close = 1400))
  expect_refusal(volens_fit(twice), "duplicates = \"first\"")
  expect_refusal(volens_fit(suppressWarnings(zoo::zoo(1:3, c(1, 2, 2)))), "2 twice")
})
