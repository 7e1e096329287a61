options(volens.quiet = TRUE)

example_file <- function(name = "sp500.csv") {
  system.file("extdata", name, package = "volens", mustWork = TRUE)
}

# These rows have no unchanged price, and so no warning.
prices <- read.csv(example_file(), colClasses = c("Date", "numeric"))[1:300, ]

closes_at <- function(zone, clock = "16:00") {
  xts::xts(prices$close, as.POSIXct(paste(prices$date, clock), tz = zone))
}

base_fit <- local({
  fit <- NULL
  function() {
    if (is.null(fit)) fit <<- volens_fit(prices, seed = 1)
    fit
  }
})

expect_refusal <- function(call, words) {
  message <- conditionMessage(testthat::expect_error(call, words, class = "volens_input_error"))
  testthat::expect_false(grepl("--[a-z]", message), label = message)
}

shell_json <- function(...) {
  arguments <- c(utils::head(java_arguments(), -1), ..., "--json")
  jsonlite::parse_json(processx::run(find_java(), arguments)$stdout)
}

# Another R, which has this package.
start_r <- function(code) {
  script <- tempfile(fileext = ".R")
  writeLines(c("library(volens)", "options(volens.quiet = TRUE)", deparse(code)), script)
  libraries <- paste(.libPaths(), collapse = .Platform$path.sep)
  processx::process$new(
    file.path(R.home("bin"), "Rscript"), script,
    stdout = "|", stderr = "2>&1", env = c("current", R_LIBS = libraries, R_TESTS = "")
  )
}

# All that the process prints, up to a match or its end.
read_until <- function(process, pattern = "never printed") {
  said <- ""
  while (!grepl(pattern, said) && process$is_incomplete_output()) {
    if (process$poll_io(120000)[["output"]] == "timeout") stop("Silence after: ", said)
    said <- paste0(said, process$read_output())
  }
  said
}

ends <- function(pid) {
  running <- function() {
    tryCatch(ps::ps_status(ps::ps_handle(as.integer(pid))) != "zombie", error = function(e) FALSE)
  }
  deadline <- Sys.time() + 60
  while (running() && Sys.time() < deadline) Sys.sleep(0.05)
  !running()
}
