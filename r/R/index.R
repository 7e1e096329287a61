# The engine's tables of steps, back on the index and in the class that the data came in.

on_index <- function(steps, input) {
  values <- steps[setdiff(names(steps), c("date", "row"))]
  index <- index_of(steps, input$index)
  if (is.null(input$kind) || is.null(index)) {
    steps[["date"]] <- if (!is.null(steps[["date"]])) index %||% steps[["date"]]
    return(steps)
  }
  values <- as.matrix(values)
  switch(input$kind,
    xts = xts::xts(values, index),
    zoo = zoo::zoo(values, index),
    ts = regular(values, index, input$frequency)
  )
}

# An input whose rows are a fit's steps, for the tables that only count them.
step_index <- function(steps, input) {
  list(kind = input$kind, index = index_of(steps, input$index), frequency = input$frequency)
}

on_steps <- function(table, steps) {
  table$row <- table$t
  table <- on_index(table, steps)
  if (is.data.frame(table)) table$row <- NULL
  table
}

# A step has several rows here, which no class of time series allows.
stacked_on_steps <- function(table, steps) {
  table$row <- NULL
  name <- if (is_time(steps$index)) "date" else "time"
  table[[name]] <- steps$index[table$t] %||% table[[name]]
  table
}

# After an update, the older steps may be in no row of the input, and have only their dates.
index_of <- function(steps, index) {
  rows <- steps[["row"]]
  if (is.null(index) || is.null(rows)) {
    return(NULL)
  }
  found <- index[rows]
  absent <- is.na(rows)
  if (any(absent)) {
    dated <- if (!is.null(steps[["date"]])) dates_like(steps[["date"]][absent], index)
    if (is.null(dated)) {
      return(NULL)
    }
    found[absent] <- dated
  }
  found
}

dates_like <- function(dates, index) {
  if (inherits(index, "POSIXct")) {
    if (inherits(dates, "Date")) as.POSIXct(format(dates), zone_name(index)) else dates
  } else if (inherits(index, "Date")) {
    as.Date(dates)
  } else if (is.double(index)) {
    parts <- as.POSIXlt(dates)
    structure(1900 + parts$year + parts$mon / 12, class = oldClass(index))
  }
}

# A ts has no gaps, so a step that was skipped is a row of NA.
regular <- function(values, times, frequency) {
  places <- round((times - times[1]) * frequency) + 1
  rows <- match(seq_len(max(places)), places)
  stats::ts(values[rows, , drop = FALSE], start = times[1], frequency = frequency)
}

# Any of those as a data frame, with a column `when` to plot against.
plottable <- function(steps) {
  if (is.data.frame(steps)) {
    steps$when <- steps[["date"]] %||% steps[["time"]] %||% steps[["t"]]
    return(steps)
  }
  input <- tabulated(steps)
  frame <- list2DF(input$frame)
  frame$when <- if (is_time(input$index) || is.numeric(input$index)) input$index else frame[["t"]]
  frame[!is.na(frame[["t"]]), ]
}
