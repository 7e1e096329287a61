# The protocol's columns, to and from R's vectors.

millis_a_day <- 86400000

# No engine takes more, and encoding them first could fill this session's memory.
most_cells <- 100000000L

encode_table <- function(frame) {
  if (sum(as.double(lengths(frame))) > most_cells) {
    abort(
      "input", "The data exceed the limit of ", most_cells, " cells for one call. ",
      "Give fewer rows or columns, or the path of a file."
    )
  }
  labels <- as.character(names(frame) %||% character(length(frame)))
  unname(Map(encode_column, as_utf8(replace(labels, is.na(labels), "")), frame))
}

encode_column <- function(name, values) {
  packed <- function(type, numbers, ...) {
    bytes <- writeBin(as.double(numbers), raw(), endian = "little")
    list(name = name, type = type, values = jsonlite::base64_enc(bytes), ...)
  }
  if (inherits(values, c("yearmon", "yearqtr"))) {
    packed("month", as.double(first_of_month(unclass(values))) * millis_a_day)
  } else if (inherits(values, "Date")) {
    packed("date", floor(as.double(values)) * millis_a_day)
  } else if (inherits(values, "POSIXt")) {
    packed("time", as.double(as.POSIXct(values)) * 1000, zone = zone_name(values))
  } else if (!is.atomic(values) || is.complex(values) || NCOL(values) > 1) {
    abort("input", "The column '", name, "' holds neither numbers, text nor dates. Leave it out.")
  } else if (is.numeric(values) || is.logical(values)) {
    packed(if (is.logical(values)) "flag" else "number", values)
  } else {
    list(name = name, type = "text", values = I(as_utf8(as.character(values))))
  }
}

first_of_month <- function(years) {
  months <- round(years * 12)
  as.Date(ISOdate(months %/% 12, months %% 12 + 1, 1))
}

# R's own default zone may have changed since the engine started.
zone_name <- function(times) {
  zones <- c(attr(times, "tzone")[1], Sys.getenv("TZ"))
  sub("^:", "", c(zones[nzchar(zones)], "")[1])
}

# In the C locale, enc2utf8() would spell out the bytes of a name that is UTF-8 already.
as_utf8 <- function(text) {
  if (Sys.getlocale("LC_CTYPE") %in% c("C", "POSIX")) {
    unmarked <- Encoding(text) == "unknown" & validUTF8(text)
    text[unmarked] <- iconv(text[unmarked], "UTF-8", "UTF-8")
  }
  iconv(enc2utf8(text), "UTF-8", "UTF-8", sub = "byte")
}

decode_table <- function(columns) {
  values <- lapply(columns, decode_column)
  names(values) <- vapply(columns, `[[`, "", "name")
  list2DF(values)
}

decode_column <- function(column) {
  if (column$type == "text") {
    return(vapply(column$values, `%||%`, "", NA_character_))
  }
  bytes <- jsonlite::base64_dec(column$values)
  numbers <- readBin(bytes, "double", length(bytes) / 8, endian = "little")
  numbers[is.nan(numbers)] <- NA
  small <- function() all(abs(numbers) <= .Machine$integer.max, na.rm = TRUE)
  switch(column$type,
    integer = if (small()) as.integer(numbers) else numbers,
    flag = numbers != 0,
    date = ,
    month = .Date(numbers / millis_a_day),
    time = .POSIXct(numbers / 1000, column[["zone"]] %||% "UTC"),
    numbers
  )
}
