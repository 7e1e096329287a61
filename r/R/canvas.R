# Axes, keys and text that stay legible at any size. Nothing here knows of a model.

# They differ in lightness too, so they stay apart in grey and for the colour-blind.
colours <- list(
  data = "#A6A6A6", model = "#0B4F8A", risk = "#D9730D", inner = "#6FA3D0", outer = "#CADDEE"
)

# Devices such as postscript() know no transparency, so a band is pale, and drawn first.
pale <- function(colour) {
  grDevices::adjustcolor(colour, 1, 0.28, 0.28, 0.28, offset = c(0.72, 0.72, 0.72, 0))
}

inches <- function(text, cex = 1, ...) {
  graphics::strwidth(text, "inches", cex = cex, ...)
}

line_height <- function() {
  graphics::par("csi") * graphics::par("mex")
}

# The size at which a text fits this many inches.
fitting <- function(text, room, cex = 1) {
  if (is.character(text) && length(text)) cex * min(1, room / max(inches(text, cex))) else cex
}

# Keeps both ends, as similar names may differ at either.
shortened <- function(names, most = 24) {
  half <- (most - 3) %/% 2
  cut <- paste0(substr(names, 1, half), "...", substring(names, nchar(names) - half + 1))
  ifelse(nchar(names) <= most, names, cut)
}

# Empty axes, where the user's graphical parameters override ours. Gives the places of `when`.
new_plot <- function(when, heights, .defaults, ...) {
  places <- if (has_closures(when)) seq_along(when) else as.double(when)
  ylim <- range(heights, finite = TRUE)
  # Wide numbers would reach the axis' title.
  upright <- max(inches(format(pretty(ylim)))) < 1.9 * line_height()
  defaults <- list(xlab = "", ylim = ylim, las = as.integer(upright), bty = "l")
  settings <- utils::modifyList(utils::modifyList(defaults, .defaults), list(...))
  if (has_closures(when) && inherits(settings$xlim, "POSIXt")) {
    settings$xlim <- stats::approx(as.double(when), places, as.double(settings$xlim), rule = 2)$y
  }
  dated <- inherits(when, c("Date", "POSIXt")) && is.null(settings$xaxt) && !isFALSE(settings$axes)
  ours <- list(type = "n", main = NULL, xaxt = if (dated) "n" else settings$xaxt)
  if (!is.null(settings$xlim)) ours$xlim <- as.double(settings$xlim)
  ours$cex.lab <- settings$cex.lab %||% min(
    fitting(settings$xlab, centred_room(), graphics::par("cex.lab")),
    fitting(settings$ylab, graphics::par("fin")[2] * 0.8, graphics::par("cex.lab"))
  )
  draw <- function(...) graphics::plot(places, rep(ylim[2], length(places)), ...)
  do.call(draw, utils::modifyList(settings, ours), quote = TRUE)
  if (dated) time_axis(when)
  if (!isFALSE(settings$ann)) {
    draw_title(settings$main, settings[endsWith(names(settings), ".main")])
  }
  places
}

# The inches for a text that is centred on the plot. Some devices round a font's size up.
centred_room <- function() {
  0.9 * (graphics::par("pin")[1] + 2 * min(graphics::par("mai")[c(2, 4)]))
}

# It leaves a line for the key.
draw_title <- function(main, style = list()) {
  ours <- list(
    main = main, line = max(0.3, min(1.8, graphics::par("mar")[3] - 1.1)),
    font.main = 1, cex.main = fitting(main, centred_room())
  )
  do.call(graphics::title, utils::modifyList(ours, style), quote = TRUE)
}

# Bars within a day, between which a market closes. They are drawn side by side.
has_closures <- function(when) {
  gaps <- if (inherits(when, "POSIXt")) diff(as.double(when))
  length(gaps) && stats::median(gaps) < 43200 && max(gaps) > 3 * stats::median(gaps)
}

time_axis <- function(when) {
  ends <- graphics::par("usr")[1:2]
  if (has_closures(when)) {
    gaps <- diff(as.double(when))
    shown <- which(seq_along(when) >= ends[1] & seq_along(when) <= ends[2])
    opens <- intersect(which(c(TRUE, gaps > max(3 * stats::median(gaps), 10800))), shown)
    daily <- length(opens) > 3
    at <- if (daily) opens else shown
    at <- at[spaced_out(graphics::grconvertX(at, "user", "inches"), inches("00 Mmm 00"))]
    labels <- format(when[at], if (daily) "%d %b\n%Y" else "%H:%M\n%d %b")
  } else {
    is_date <- inherits(when, "Date")
    at <- pretty(if (is_date) .Date(ends) else .POSIXct(ends, attr(when, "tzone")))
    days <- min(diff(as.double(at))) / if (inherits(at, "Date")) 1 else 86400
    formats <- c("%H:%M\n%d %b", "%d %b\n%Y", "%b\n%Y", "%Y")
    labels <- format(at, formats[1 + findInterval(days, c(0.9, 27, 360))])
  }
  graphics::axis(1, as.double(at), labels, padj = 1, mgp = c(3, 0, 0))
}

# Which of these places are a gap apart, from the first on.
spaced_out <- function(places, gap) {
  keep <- function(kept, k) c(kept, if (all(abs(places[k] - places[kept]) >= gap)) k)
  Reduce(keep, seq_along(places), integer())
}

name_size <- function(names) {
  if (length(names) <= 30) 0.8 else 0.6
}

# As short as will tell them apart.
short_names <- function(names) {
  shortened(names, Find(function(most) !anyDuplicated(shortened(names, most)), c(24, 36)) %||% 48)
}

# The margin, in inches, that name_axis() needs.
name_margin <- function(names) {
  max(inches(short_names(names), name_size(names))) + line_height()
}

# Names the places 1, 2 and so on. Where they are too close, only some are named.
name_axis <- function(side, names) {
  convert <- if (side == 1) graphics::grconvertX else graphics::grconvertY
  size <- name_size(names)
  at <- spaced_out(convert(seq_along(names), "user", "inches"), size * graphics::par("csi"))
  graphics::axis(
    side, at, short_names(names)[at],
    las = 2, cex.axis = size, lwd = 0, lwd.ticks = 0.5, tcl = -0.2, mgp = c(3, 0.4, 0),
    gap.axis = -1
  )
}

# One entry of a key: a line, a symbol, or with neither a patch.
entry <- function(label, col, lty = 0, pch = if (lty == 0) 15 else NA) {
  data.frame(label, col, lty, pch, size = if (pch %in% 15) 2 else 1)
}

# The key goes between the title and the plot, where it can hide no data.
draw_key <- function(...) {
  key <- rbind(...)
  draw <- function(cex, plot) {
    graphics::legend(
      graphics::grconvertX(0.5, "npc"), graphics::grconvertY(1, "npc"), key$label,
      col = key$col, lty = key$lty, pch = key$pch, pt.cex = cex * key$size, cex = cex,
      text.width = graphics::strwidth(paste(key$label, " "), cex = cex), x.intersp = 0.5,
      horiz = TRUE, xjust = 0.5, yjust = 0, bty = "n", xpd = NA, plot = plot
    )
  }
  room <- diff(graphics::par("usr")[1:2]) * 1.1
  draw(0.8 * min(1, room / draw(0.8, FALSE)$rect$w), TRUE)
}

# A step with no figures, such as one before an asset's first return, is left out.
shade <- function(x, lower, upper, colour) {
  known <- is.finite(lower + upper)
  x <- x[known]
  graphics::polygon(c(x, rev(x)), c(lower[known], rev(upper[known])), col = colour, border = NA)
  if (length(x) == 1) graphics::segments(x, lower, x, upper, col = colour, lwd = 8, lend = 1)
}

draw_band <- function(x, lower, middle, upper, colour, lty = 1) {
  shade(x, lower, upper, pale(colour))
  graphics::lines(x, middle, type = if (length(x) == 1) "p" else "l", col = colour, lty = lty)
}

band_key <- function(label = "median", colour = colours$model, lty = 1, band = "90% band") {
  rbind(entry(label, colour, lty), entry(band, pale(colour)))
}

# Draws under other graphical parameters, and puts the user's back.
with_par <- function(settings, code) {
  # Setting a grid resets the sizes, and so it comes first.
  kept <- c(intersect("mfrow", names(settings)), "cex", "mex", "mar", "mgp")
  old <- graphics::par(c(kept, if ("mfrow" %in% kept) "oma"))
  on.exit(graphics::par(old))
  graphics::par(settings)
  code
}

# Calls `panel` for each item, in a grid under one title. One panel alone joins the user's own grid.
in_panels <- function(items, columns, title, panel, margins = c(4, 4, 2, 1), left = 0) {
  if (length(items) == 1) {
    return(panel(items[[1]], 1))
  }
  rows <- ceiling(length(items) / columns)
  cex <- if (rows > 4) 0.5 else if (rows > 2 || columns > 2) 0.7 else 0.85
  settings <- list(mfrow = c(rows, columns), cex = cex, mar = margins, oma = c(0, 0, 2, 0))
  with_par(c(settings, list(mgp = c(2.6, 0.7, 0))), {
    graphics::par(omi = graphics::par("omi") + c(0, left * cex, 0, 0))
    if (any(graphics::par("pin") <= 0)) {
      abort("input", "The device is too small for these panels. Enlarge it, or give fewer `names`.")
    }
    Map(panel, items, seq_along(items))
    size <- fitting(title, 0.95 * (graphics::par("din")[1] - graphics::par("omi")[2]), 1 / cex)
    graphics::mtext(title, outer = TRUE, line = 0.4, cex = size * cex)
  })
}
