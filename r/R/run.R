# From a call to the engine's answer, and from that to a result.

# Runs an operation on a fit, on data, or on both in that order.
run <- function(operation, options, input = NULL, fit = NULL, ...) {
  options <- c(options, input$options[setdiff(names(input$options), names(options))])
  options <- encode_options(options, operation)
  request <- function(first) {
    sources <- c(first, input$sources, list())
    ask("run", operation = operation, sources = sources, options = options, export = TRUE, ...)
  }
  answer <- if (is.null(fit)) request(NULL) else with_source(fit, function(it) request(list(it)))
  announce(answer, heard = fit$warnings)
  answer
}

# The answer, in which `draws` has `values`: an array of paths by steps by columns.
run_for_draws <- function(operation, options, fit) {
  file <- tempfile("volens-", tempdir(check = TRUE))
  on.exit(unlink(file))
  file.create(file)
  answer <- run(operation, options, fit = fit, draws_file = absolute(file))
  columns <- unlist(answer$draws$columns)
  shape <- c(length(columns), answer$draws$steps, answer$draws$paths)
  values <- readBin(file, "double", prod(shape), endian = "little")
  dim(values) <- shape
  dimnames(values) <- list(columns, NULL, NULL)
  answer$draws$values <- aperm(values)
  answer
}

is_fit <- function(x) {
  inherits(x, "volens_fit")
}

# The engine holds only recent fits of its own, so each fit carries all that reopens it.
with_source <- function(fit, request) {
  if (!is_fit(fit) || is.null(attr(fit, "stored"))) {
    abort("input", "Expected a fit, from volens_fit() or volens_load().")
  }
  with_stored(attr(fit, "stored"), request)
}

with_stored <- function(stored, request) {
  tryCatch(
    request(list(fit = stored$handle)),
    volens_stale_error = function(stale) request(list(state = stored$state))
  )
}

# The command's JSON object, in which tables are data frames.
fields_of <- function(answer) {
  fields <- lapply(answer$json, simplified)
  fields[names(answer$tables)] <- lapply(answer$tables, decode_table)
  fields$notices <- notices_frame(answer$notices)
  fields$warnings <- fields$notices$text
  fields
}

simplified <- function(value) {
  if (!is.list(value)) {
    return(value)
  }
  value <- lapply(value, simplified)
  if (length(value) && is.null(names(value)) && all(vapply(value, is_scalar, NA))) {
    unlist(lapply(value, `%||%`, NA))
  } else {
    value
  }
}

is_scalar <- function(value) {
  !is.list(value) && length(value) <= 1
}

as_result <- function(fields, answer, class) {
  structure(fields, text = answer$text, class = c(class, "volens_result"))
}

# One table, with the other fields as its attribute `details`.
as_table <- function(answer, name, class = NULL) {
  fields <- fields_of(answer)
  details <- fields[names(fields) != name]
  structure(fields[[name]], details = details, class = c(class, "data.frame"))
}

#' @export
print.volens_result <- function(x, ...) {
  cat(attr(x, "text"))
  print_doubts(x$notices)
  invisible(x)
}

print_doubts <- function(notices) {
  for (doubt in notices$text[notices$severity == "doubt"]) {
    writeLines(c("", strwrap(paste("Doubt:", doubt), exdent = 2)))
  }
}

#' @export
print.volens_table <- function(x, digits = 4, ...) {
  print.data.frame(x, digits = digits, ...)
  print_doubts(attr(x, "details")$notices)
  invisible(x)
}
