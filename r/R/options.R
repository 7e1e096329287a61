# Arguments, as the engine's options. Their types and shapes come from the engine itself.

# The arguments that the calling function was given, but for those that hold its data.
given_options <- function(..., .except = "x") {
  frame <- parent.frame()
  declared <- setdiff(names(formals(sys.function(sys.parent()))), c("...", .except))
  more <- list(...)
  if (length(more) && (is.null(names(more)) || !all(nzchar(names(more))))) {
    abort("input", "An argument has no name. Name it, as in seed = 1.")
  }
  if (anyDuplicated(names(more))) {
    abort("input", "`", names(more)[anyDuplicated(names(more))], "` is given twice.")
  }
  Filter(Negate(is.null), c(mget(declared, envir = frame), more))
}

# So that set.seed() makes a result repeatable, as it does elsewhere in R.
seeded <- function(options) {
  options[["seed"]] <- options[["seed"]] %||% sample.int(999999999L, 1)
  options
}

operations <- function() {
  if (is.null(session$operations)) {
    all <- ask("operations")$operations
    session$operations <- stats::setNames(
      lapply(all, function(each) by_field(each$options, "keyword")),
      vapply(all, `[[`, "", "name")
    )
  }
  session$operations
}

by_field <- function(objects, field) {
  stats::setNames(objects, vapply(objects, `[[`, "", field))
}

encode_options <- function(options, operation) {
  known <- operations()[[operation]]
  Map(function(name, value) encode_option(name, value, known[[name]]), names(options), options)
}

encode_option <- function(name, value, option) {
  named <- !is.null(colnames(value) %||% names(value))
  if ((identical(option$shape, "pairs") || name == "weights") && named) {
    pairs <- if (is.matrix(value)) value_columns(as.matrix(value)) else as.list(value)
    if (name == "weights") {
      pairs <- summed_lots(pairs)
    }
    return(encode_pairs(name, pairs))
  }
  texts <- spelt(name, value)
  if (identical(option$shape, "one") && length(texts) != 1) {
    abort("input", "`", name, "` takes one value, but was given ", length(texts), ".")
  }
  if (is_path_option(name, value, option)) {
    absolute(value)
  } else if (is.logical(value)) {
    as.vector(value)
  } else {
    texts
  }
}

is_path_option <- function(name, value, option) {
  identical(option$type, "path") ||
    name == "weights" && is_paths(value, many = FALSE) && utils::file_test("-f", value)
}

summed_lots <- function(pairs) {
  if (!anyDuplicated(names(pairs)) || !all(lengths(pairs) == 1 & vapply(pairs, is.numeric, NA))) {
    return(pairs)
  }
  lapply(split(as.double(unlist(pairs)), factor(names(pairs), unique(names(pairs)))), sum)
}

encode_pairs <- function(name, pairs) {
  if (!all(nzchar(names(pairs))) || anyDuplicated(names(pairs))) {
    abort("input", "Each value of `", name, "` needs a name of its own.")
  }
  texts <- lapply(pairs, function(value) paste(spelt(name, value), collapse = ","))
  stats::setNames(texts, as_utf8(names(pairs)))
}

# Numbers go as text, since jsonlite would round them.
spelt <- function(name, value) {
  if (is_time(value)) {
    value <- spelt_date(value, last = name == "end")
  } else if (is.list(value) && all(lengths(value) == 1)) {
    value <- unlist(value)
  }
  if (!is.atomic(value) || anyNA(value)) {
    abort("input", "`", name, "` takes numbers, text or dates, and no NA. NULL gives its default.")
  }
  if (is.numeric(value)) spelt_number(as.double(value)) else as_utf8(as.character(value))
}

# The engine knows no quarters, so one stands for its first or its last month.
spelt_date <- function(value, last) {
  if (inherits(value, c("yearmon", "yearqtr"))) {
    later <- if (last && inherits(value, "yearqtr")) 2 / 12 else 0
    format(first_of_month(unclass(value) + later), "%Y-%m")
  } else {
    format(value, "%Y-%m-%d")
  }
}

spelt_number <- function(numbers) {
  short <- sprintf("%.15g", numbers)
  whole <- numbers == round(numbers) & abs(numbers) < 2^63
  exact <- ifelse(as.double(short) == numbers, short, sprintf("%.17g", numbers))
  as.character(ifelse(whole, sprintf("%.0f", numbers), exact))
}
