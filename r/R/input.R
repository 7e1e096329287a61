# What users hand over, as the engine's sources.
#
# An input has `sources`, the `options` that its class implies, and for results the `index` of its
# rows and its `kind`: "xts", "zoo", "ts" or none.

# A series without a name of its own takes `name`.
as_input <- function(x, many = FALSE, name = NULL) {
  if (is_paths(x, many)) {
    return(list(sources = lapply(unname(x), function(path) list(path = absolute(path)))))
  }
  input <- if (many && is.list(x) && !is.object(x)) stacked(x) else tabulated(x)
  if (!is.null(name) && NCOL(x) == 1 && is.null(colnames(x))) {
    names(input$frame)[1] <- name
  }
  input$sources <- list(list(table = encode_table(input$frame)))
  input
}

is_paths <- function(x, many) {
  plain <- is.character(x) && is.null(dim(x)) && !inherits(x, c("zoo", "ts"))
  plain && (length(x) == 1 || many && length(x) > 1)
}

# The engine does not follow setwd().
absolute <- function(path) {
  if (!is.character(path) || length(path) != 1 || is.na(path) || !nzchar(path)) {
    abort("input", "A path must be one string that is not empty.")
  }
  path <- path.expand(path)
  rooted <- if (.Platform$OS.type == "windows") "^([A-Za-z]:|[/\\\\])" else "^/"
  as_utf8(if (grepl(rooted, path)) path else file.path(getwd(), path))
}

tabulated <- function(x) {
  if (inherits(x, "zoo")) {
    from_zoo(x)
  } else if (stats::is.ts(x)) {
    from_ts(x)
  } else if (is.data.frame(x)) {
    from_frame(x)
  } else if (is.atomic(x) && !is.null(x) && length(dim(x)) <= 2) {
    list(frame = with_dates(value_columns(x), dates_among(rownames(x) %||% names(x))))
  } else {
    abort(
      "input", "The data are of class '", class(x)[1], "'. ",
      "Give a numeric vector, a matrix, a ts, zoo or xts series, a data frame, or a path."
    )
  }
}

value_columns <- function(x) {
  if (length(dim(x)) < 2) {
    return(list(value = x))
  }
  columns <- lapply(seq_len(ncol(x)), function(column) as.vector(x[, column]))
  default <- if (ncol(x) == 1) "value" else sprintf("V%d", seq_along(columns))
  stats::setNames(columns, colnames(x) %||% default)
}

# Last, so that column = 2 is the user's second column.
with_dates <- function(columns, dates) {
  c(columns, if (!is.null(dates)) list(date = dates))
}

# Names are dates after as.matrix() or as.data.frame() of an xts series.
dates_among <- function(labels) {
  if (length(labels) && all(grepl("^[0-9]{4}-[0-9]{2}-[0-9]{2}", labels))) labels
}

is_time <- function(values) {
  inherits(values, c("Date", "POSIXt", "yearmon", "yearqtr"))
}

from_zoo <- function(x) {
  kind <- if (inherits(x, "xts")) "xts" else "zoo"
  loadNamespace(kind)
  index <- zoo::index(x)
  dates <- if (is_time(index)) index else if (!is.numeric(index)) dates_among(format(index))
  if (is.null(dates) && anyDuplicated(index)) {
    twice <- format(index[anyDuplicated(index)])
    abort("input", "The index has ", twice, " twice. Keep one row for each step.")
  }
  list(frame = with_dates(value_columns(zoo::coredata(x)), dates), kind = kind, index = index)
}

# A ts counts its time in years, in weeks or days (frequencies 5, 7 and 24), or just in rows.
counts_years <- function(times, frequency) {
  if (frequency == 1) {
    return(times[1] >= 1700 && max(times) <= as.integer(format(Sys.Date(), "%Y")))
  }
  times[1] >= 1000 && times[1] < 3000 && !frequency %in% c(5, 7, 24)
}

from_ts <- function(x) {
  times <- as.vector(stats::time(x))
  frequency <- stats::frequency(x)
  in_years <- counts_years(times, frequency)
  if (in_years && frequency == 1) {
    inform(paste0(
      "This ts is taken as yearly, from ", times[1], " to ", max(times),
      ". If its time only counts rows, give as.numeric(x) or periods_per_year."
    ))
  }
  months <- if (in_years && frequency %in% c(4, 12)) structure(times, class = "yearmon")
  list(
    frame = with_dates(value_columns(unclass(x)), months),
    options = if (in_years && is.null(months)) list(periods_per_year = frequency),
    kind = "ts", index = times, frequency = frequency
  )
}

from_frame <- function(x) {
  columns <- as.list(x)
  times <- Filter(is_time, columns)
  named <- if (!length(times) && !"date" %in% tolower(names(x))) dates_among(attr(x, "row.names"))
  # The engine's own dates serve for days, and where it has a choice of columns.
  index <- if (length(times) == 1 && !inherits(times[[1]], "Date")) times[[1]]
  if (inherits(index, "POSIXlt")) index <- as.POSIXct(index)
  list(frame = with_dates(columns, named), index = index)
}

# A named list of series, as one long table.
stacked <- function(series) {
  ids <- names(series)
  if (is.null(ids) || anyNA(ids) || !all(nzchar(ids)) || anyDuplicated(ids)) {
    abort("input", "Each series in a list needs a name of its own.")
  }
  inputs <- lapply(unname(series), tabulated)
  frames <- lapply(inputs, stackable)
  shapes <- Map(function(frame, input) list(column_kinds(frame), input$options), frames, inputs)
  odd <- Position(function(shape) !identical(shape, shapes[[1]]), shapes)
  if (!is.na(odd)) {
    abort(
      "input", "The series '", ids[odd], "' differs from '", ids[1], "' in its columns, ",
      "its kind of index or its time zone. Make them alike."
    )
  }
  id <- rep(ids, vapply(frames, function(frame) length(frame[[1]]), 0L))
  list(
    frame = c(list(id = id), do.call(Map, c(list(join), frames))),
    options = c(inputs[[1]]$options, id_column = "id")
  )
}

# Each series may name its only column after itself.
stackable <- function(input) {
  frame <- input$frame
  values <- vapply(frame, is.numeric, NA) & !vapply(frame, is_time, NA)
  if (sum(values) == 1 && length(frame) <= 2) {
    names(frame)[values] <- "value"
  }
  frame
}

column_kinds <- function(frame) {
  lapply(frame, function(column) {
    zone <- if (inherits(column, "POSIXt")) zone_name(column)
    if (is_time(column)) c(class(column)[1], zone) else is.numeric(column)
  })
}

# c() drops the class of months where zoo is not loaded.
join <- function(first, ...) {
  all <- c(first, ...)
  if (inherits(first, c("yearmon", "yearqtr"))) class(all) <- class(first)
  all
}
