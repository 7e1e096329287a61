#' A volatility step for your own Gibbs sampler
#'
#' `volens_step()` moves the log-variances `h` and their parameters once, from their last values. It
#' leaves the exact posterior given `y` invariant, however `y` changed since the last call.
#'
#' With `fix = c(phi = 1)`, `h` is a random walk and there is no `mu`. Its first value is normal,
#' with mean 0 and sd 10, unless you give another normal law, as in
#' `prior = c(h1 = "normal(-1,2)")`.
#'
#' An exact zero is not taken at face value, as its density has no bound. As in a fit, it is a small
#' move where rounding explains it, or with `keep_zeros` once the series has moved. Otherwise it is
#' missing, and so is the value that ends a run of 20. The step is exact for the data so read, and
#' gives no note.
#'
#' A chain changes in place, like an environment. It holds its whole state, so it survives
#' [saveRDS()] and the engine's end. Read the state with `$`, and assign to set start values:
#' * `parameters`: a named vector, or for a matrix `y` a matrix with a row for each series.
#' * `h`: the log-variances.
#' * `precision`, which cannot be set: `exp(-h)`, and with t errors that over a draw of each mixing
#'   variance. Given these, the data are independent normals, so they are a regression's weights.
#' * `iteration`: the number of steps made. With `seed`, it decides the next random numbers.
#'
#' @param model `"sv"`, the default, or `"sv-t"`.
#' @param ... Later arguments must be named in full, and an unknown one is an error.
#' @param priors,prior,fix,keep_zeros,seed As for [volens_fit()].
#' @param chain From `volens_chain()`.
#' @param y Residuals with mean zero: a vector, or a matrix or data frame with a column for each of
#'   several independent series. `NA` is missing. Its shape must not change between calls.
#' @return `volens_chain()` gives a chain. `volens_step()` gives the new `h`, shaped like `y`.
#' @examples
#' y <- 100 * diff(log(EuStockMarkets[1:201, "DAX"]))
#' chain <- volens_chain(model = "sv-t", seed = 1)
#' level <- 0
#' for (i in 1:100) {
#'   h <- volens_step(chain, y - level)
#'   weights <- chain$precision
#'   level <- rnorm(1, weighted.mean(y, weights), 1 / sqrt(sum(weights)))
#' }
#' chain$parameters
#' volens_engine_stop()
#' @export
volens_chain <- function(model = NULL, ..., priors = NULL, prior = NULL, fix = NULL,
                         keep_zeros = NULL, seed = NULL) {
  options <- encode_options(seeded(given_options(...)), "fit")
  answer <- ask("chain", options = options)
  names <- unlist(answer$parameters)
  held <- list2env(parent = emptyenv(), list(
    options = options, key = answer$key, seed = answer$seed, names = names,
    state = list(iteration = 0, theta = rep(NA_real_, length(names)), shape = c(0, 0))
  ))
  structure(list(held), class = "volens_chain")
}

#' @rdname volens_chain
#' @export
volens_step <- function(chain, y) {
  if (!inherits(chain, "volens_chain")) {
    abort("input", "Expected a chain, from volens_chain().")
  }
  held <- .subset2(chain, 1L)
  state <- held$state
  values <- chain_numbers(y, "y")
  shape <- c(NROW(y), NCOL(y))
  size <- length(held$names)
  numbers <- c(
    state$iteration, size, length(state$theta) / size, state$theta, state$shape, state$h,
    shape, values
  )
  size <- size * shape[2L]
  steps <- length(values)
  reply <- step_by_pipes(held$key, numbers, size + 2 * steps) %||% step_by_json(held, numbers)
  # In one assignment, which Ctrl-C cannot cut.
  held$state <- state <- list(
    iteration = state$iteration + 1, theta = reply[1L:size], shape = shape, like = y,
    h = reply[(size + 1L):(size + steps)], precision = reply[(size + steps + 1L):length(reply)]
  )
  shaped_like(state$h, y)
}

step_by_json <- function(held, numbers) {
  bytes <- jsonlite::base64_enc(writeBin(numbers, raw(), endian = "little"))
  bytes <- jsonlite::base64_dec(ask("step", options = held$options, numbers = bytes)$numbers)
  readBin(bytes, "double", length(bytes) / 8, endian = "little")
}

chain_numbers <- function(values, name) {
  if (is.data.frame(values) && all(vapply(values, is.vector, NA, "numeric"))) {
    values <- as.matrix(values)
  }
  if (!is.numeric(values) || !length(values) || length(dim(values)) > 2L) {
    abort("input", "`", name, "` must be numbers: a vector, or a column for each series.")
  }
  as.double(values)
}

shaped_like <- function(values, like) {
  if (is.null(values)) {
    return(NULL)
  }
  if (is.data.frame(like)) {
    values <- split(values, rep(seq_along(like), each = nrow(like)))
  }
  attributes(values) <- attributes(like)
  values
}

#' @export
`$.volens_chain` <- function(x, name) {
  held <- .subset2(x, 1L)
  state <- held$state
  switch(name,
    parameters = chain_parameters(held),
    h = ,
    precision = shaped_like(state[[name]], state$like),
    iteration = state$iteration,
    seed = held$seed,
    abort("input", "A chain has parameters, h, precision, iteration and seed, but no ", name, ".")
  )
}

#' @export
`[[.volens_chain` <- function(x, i, ...) {
  if (is.character(i)) `$.volens_chain`(x, i) else NextMethod()
}

chain_parameters <- function(held) {
  state <- held$state
  size <- length(held$names)
  if (length(state$theta) == size && length(dim(state$like)) < 2L) {
    return(stats::setNames(state$theta, held$names))
  }
  series <- if (length(state$theta) == size * state$shape[2L]) colnames(state$like)
  matrix(state$theta, ncol = size, byrow = TRUE, dimnames = list(series, held$names))
}

#' @export
`$<-.volens_chain` <- function(x, name, value) { # nolint: object_name_linter.
  held <- .subset2(x, 1L)
  changes <- switch(name,
    parameters = list(theta = changed_parameters(held, value)),
    h = list(
      h = chain_numbers(value, name), shape = c(NROW(value), NCOL(value)), like = value,
      precision = NULL
    ),
    iteration = list(iteration = chain_numbers(value, name)[1L]),
    abort("input", "Only a chain's parameters, h and iteration can be set.")
  )
  held$state[names(changes)] <- changes
  x
}

changed_parameters <- function(held, value) {
  given <- as.list(if (is.matrix(value)) as.data.frame(value) else value)
  if (is.null(names(given)) || !all(names(given) %in% held$names)) {
    abort("input", "Name each value as one of this chain's parameters: ", toString(held$names), ".")
  }
  columns <- asplit(matrix(held$state$theta, length(held$names), dimnames = list(held$names)), 1)
  columns[names(given)] <- Map(chain_numbers, given, names(given))
  if (length(setdiff(lengths(columns), 1)) > 1) {
    abort("input", "Give each parameter one value for each series, or one for all.")
  }
  as.double(do.call(rbind, columns))
}

#' @export
print.volens_chain <- function(x, ...) {
  cat("A stochastic volatility chain, after", format(x$iteration, scientific = FALSE), "steps.\n")
  print(x$parameters, ...)
  invisible(x)
}
