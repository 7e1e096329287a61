# The keywords that a function neither declares and describes, nor passes on as volens_fit's.
missing_keywords <- function(name, keywords) {
  covered <- function(name) intersect(names(formals(name)), documented_arguments(name))
  setdiff(keywords, c(covered(name), if ("..." %in% covered(name)) covered("volens_fit")))
}

tagged <- function(parts, tag) {
  Filter(function(part) identical(attr(part, "Rd_tag"), tag), parts)
}

pages <- tools::Rd_db("volens")

documented_arguments <- function(name) {
  page <- Find(function(page) name %in% unlist(tagged(page, "\\alias")), pages)
  items <- tagged(tagged(page, "\\arguments")[[1]], "\\item")
  unlist(lapply(items, function(item) strsplit(paste(unlist(item[[1]]), collapse = ""), ", *")))
}

# The paper's experiment is the shell's alone, and volens_report() takes a fit in place of a folder.
offered <- operations()[setdiff(names(operations()), c("efficiency", "report"))]

test_that("every option of every operation is in a signature and on a help page", {
  expect_gte(length(offered), 8)
  for (operation in names(offered)) {
    name <- paste0("volens_", operation)
    expect_true(name %in% getNamespaceExports("volens"), label = name)
    expect_identical(missing_keywords(name, names(offered[[operation]])), character(), label = name)
  }
})

test_that("a new option would be noticed", {
  expect_identical(missing_keywords("volens_backtest", c("last", "seed", "novel")), "novel")
})

test_that("no signature has an option that the engine lacks", {
  for (operation in names(offered)) {
    known <- c("x", "object", "fit", "...", names(offered[[operation]]))
    expect_identical(setdiff(names(formals(paste0("volens_", operation))), known), character())
  }
})

test_that("numbers are spelt without loss", {
  set.seed(1)
  numbers <- c(rnorm(500) * 10^sample(-30:30, 500, TRUE), 0.1 + 0.2, 2^53, -1e5)
  json <- paste0("[", paste(spelt_number(numbers), collapse = ","), "]")
  # R's own parser can be one bit off, and a number that was typed is sent as it was typed.
  expect_identical(as.double(spelt_number(numbers)), numbers)
  expect_equal(jsonlite::fromJSON(json), numbers, tolerance = 1e-15)
  expect_identical(spelt_number(c(0.98, 1e5)), c("0.98", "100000"))
})

test_that("pairs come as named vectors, lists or text", {
  for (fix in list(c(phi = 0.5, mu = 1), list(phi = 0.5, mu = 1L), c("phi=0.5", "mu=1"))) {
    drawn <- volens_simulate(5, fix = fix, seed = c(mine = 1))
    expect_equal(attr(drawn, "details")$parameters[c("phi", "mu")], list(phi = 0.5, mu = 1))
  }
})

test_that("dates serve as options", {
  kept <- volens_returns(prices, start = as.Date("2000-03-01"), end = zoo::as.yearmon("2000-04"))
  expect_identical(range(kept$date), as.Date(c("2000-03-01", "2000-04-28")))
  kept <- volens_returns(prices, end = zoo::as.yearqtr("2000 Q2"))
  expect_identical(max(kept$date), as.Date("2000-06-30"))
})

test_that("bad arguments are refused by name", {
  expect_refusal(volens_fit(prices, sede = 1), "sede")
  expect_refusal(volens_backtest(prices, pool_size = 1), "pool.size")
  expect_refusal(volens_fit(prices, "sv", 1), "no name")
  expect_refusal(volens_fit(prices, ess = 1.5), "`ess`")
  expect_refusal(volens_fit(prices, seed = NA), "`seed`")
  expect_refusal(volens_fit(prices, seed = 1:2), "`seed` takes one value")
  expect_refusal(volens_fit(prices, mean = mean), "`mean`")
  expect_refusal(volens_fit(prices, fix = c(phi = 0.9, 2)), "`fix`")
  expect_refusal(volens_fit(prices, model = "garch"), "no model 'garch'")
  expect_refusal(volens_compare(prices, seed = 1, seed = 2), "twice")
  expect_refusal(predict(base_fit(), n.ahead = 3), "n.ahead")
})
