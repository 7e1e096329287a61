# The plots of many assets.

plot_mean_correlation <- function(.plot, .fit, ...) {
  steps <- plottable(.fit$mean_correlation)
  band <- steps[c("correlation_q5", "correlation_q50", "correlation_q95")]
  at <- new_plot(steps$when, unlist(band), labels_over(.plot, steps), ...)
  draw_band(at, band[[1]], band[[2]], band[[3]], colours$model)
  draw_key(band_key())
}

plot_factors <- function(.plot, .fit, ..., main = .plot$title) {
  paths <- utils::head(in_order(.fit$factor_volatility, "factor"), 6)
  banded <- length(paths) <= 2
  hues <- rep_len(c(colours$model, colours$risk, "black"), length(paths))
  in_panels(1:2, 1, main, function(panel, k) {
    if (panel == 2) {
      return(plot_mean_correlation(utils::modifyList(.plot, list(title = "")), .fit, ...))
    }
    heights <- c(0, unlist(lapply(paths, `[[`, if (banded) "vol_q95" else "vol_q50")))
    when <- plottable(.fit$mean_correlation)$when
    at <- new_plot(when, heights, list(ylab = "Relative volatility"), ...)
    if (banded) Map(function(own, hue) shade(at, own$vol_q5, own$vol_q95, pale(hue)), paths, hues)
    graphics::matlines(at, sapply(paths, `[[`, "vol_q50"), col = hues, lty = seq_along(paths))
    do.call(draw_key, unname(Map(entry, names(paths), hues, seq_along(paths))))
  })
}

plot_volatilities <- function(.plot, .fit, ..., main = NULL) {
  paths <- in_order(.plot$table, "name")
  steps <- plottable(.fit$mean_correlation)
  columns <- ceiling(length(paths) / if (length(paths) == 4) 2 else 3)
  in_panels(paths, columns, main %||% .plot$title, margins = c(4, 4, 3, 1), function(own, k) {
    labels <- labels_over(.plot, steps)
    labels$ylab <- own$unit[1]
    labels$main <- shortened(own$name[1], 48)
    if (length(paths) == 1) labels$main <- main %||% paste0(labels$main, "; ", .plot$title)
    at <- new_plot(steps$when, c(0, own$vol_q95), labels, ...)
    draw_band(at, own$vol_q5, own$vol_q50, own$vol_q95, colours$model)
    if (k == 1) draw_key(band_key())
  })
}

plot_loadings <- function(.plot, ..., main = .plot$title) {
  columns <- in_order(.plot$table, "factor")
  assets <- columns[[1]]$asset
  y <- seq_along(assets)
  alone <- length(columns) == 1
  panel <- function(own, k) {
    labels <- list(
      xlab = paste0(.plot$x, ", ", own$factor[1]), ylab = "", main = if (alone) main,
      ylim = c(length(y) + 0.5, 0.5), yaxt = "n", yaxs = "i"
    )
    new_plot(range(0, own[c("mean", "q5", "q95")], na.rm = TRUE), y, labels, ...)
    if (length(y) <= 60) {
      graphics::points(own$mean, y, pch = 20, col = colours$model)
    } else {
      edge <- c(0, rep(own$mean, each = 2), 0)
      graphics::polygon(edge, rep(c(0, y) + 0.5, each = 2), col = colours$inner, border = NA)
    }
    graphics::segments(own$q5, y, own$q95, y, col = colours$model, lwd = min(1.2, 60 / length(y)))
    graphics::abline(v = 0, lwd = 0.6)
    if (k == 1) name_axis(2, assets)
  }
  left <- name_margin(assets)
  if (alone) {
    with_par(list(mai = replace(graphics::par("mai"), 2, left)), panel(columns[[1]], 1))
  } else {
    in_panels(columns, length(columns), main, panel, c(4, 1, 0.5, 1), left / graphics::par("cex"))
  }
}

plot_correlation <- function(.plot, .matrix, ...) {
  assets <- .plot$table$asset
  cells <- .matrix[assets, assets, drop = FALSE]
  edges <- c(0, seq_along(assets)) + 0.5
  lowest <- min(0, floor(10 * min(cells, na.rm = TRUE)) / 10)
  # One run from light to dark: two hues either side of zero would lose the sign in grey.
  hues <- grDevices::hcl.colors(101, "YlGnBu", rev = TRUE)
  level <- pmin((cells - lowest) / (1 - lowest), 1)
  margins <- c(rep(name_margin(assets), 2), c(3, 6) * line_height())
  # Square cells, with the room to spare shared out.
  spare <- graphics::par("fin")[2:1] - margins[1:2] - margins[3:4]
  if (any(spare <= 0)) {
    abort("input", "The device is too small for this map. Enlarge it.")
  }
  with_par(list(mai = margins + rep(spare - min(spare), 2) / 2), {
    labels <- list(main = .plot$title, ylab = "", ylim = rev(range(edges)), axes = FALSE)
    new_plot(range(edges), edges, c(labels, xaxs = "i", yaxs = "i"), ...)
    pixels <- grDevices::as.raster(array(hues[1 + round(100 * level)], dim(cells)))
    graphics::rasterImage(pixels, 0.5, max(edges), max(edges), 0.5, interpolate = FALSE)
    name_axis(1, assets)
    name_axis(2, assets)
    if (length(assets) <= 12) {
      size <- fitting("-0.00", 0.85 * min(spare) / length(assets), 0.8)
      ink <- ifelse(level > 0.55, "white", "black")
      graphics::text(col(cells), row(cells), sprintf("%.2f", cells), col = ink, cex = size)
    }
    draw_scale(hues, c(lowest, 1), .plot$y)
  })
}

draw_scale <- function(hues, ends, label) {
  right <- graphics::grconvertX(1, "npc", "inches") + c(0.7, 1.5) * line_height()
  x <- graphics::grconvertX(right, "inches")
  y <- graphics::grconvertY(0:1, "npc")
  graphics::rasterImage(grDevices::as.raster(rev(hues)), x[1], y[1], x[2], y[2], xpd = NA)
  ticks <- Filter(function(tick) tick >= ends[1] - 1e-9, pretty(ends))
  at <- graphics::grconvertY((ticks - ends[1]) / diff(ends), "npc")
  graphics::text(x[2], at, format(ticks), pos = 4, offset = 0.3, cex = 0.8, xpd = NA)
  graphics::mtext(label, 4, 4, cex = graphics::par("cex") * fitting(label, graphics::par("fin")[2]))
}

#' @export
plot.volens_factor_forecast <- function(x, which = NULL, ...) {
  if (!is.null(which)) {
    if (length(which) != 1 || !which %in% x$assets) {
      abort("input", "`which` must be one of ", toString(x$assets, width = 200), ".")
    }
    own <- x$volatility[x$volatility$asset == which, ]
    labels <- list(xlab = "Steps ahead", ylab = "Volatility per step", main = which)
    new_plot(own$step, c(0, own$q95), labels, ...)
    draw_band(own$step, own$q5, own$q50, own$q95, colours$risk, lty = 2)
    draw_key(band_key(colour = colours$risk, lty = 2))
  } else if (is.null(x[["contributions"]])) {
    medians <- split(x$volatility$q50, factor(x$volatility$asset, x$assets))
    plot_ahead(medians, "Median volatility per step", ...)
  } else {
    limits <- x$steps[startsWith(names(x$steps), "cumulative_var_")]
    names(limits) <- sub("cumulative_var_", "VaR ", names(limits), fixed = TRUE)
    plot_ahead(limits, "The portfolio's cumulative return", ...)
  }
  invisible(x)
}

# A line for each element, named at its end.
plot_ahead <- function(.lines, .label, ...) {
  heights <- do.call(cbind, unname(as.list(.lines)))
  last <- nrow(heights)
  labels <- list(xlab = "Steps ahead", ylab = .label, xlim = c(1, 1.35 * last), xaxt = "n")
  new_plot(seq_len(last), c(0, heights), labels, ...)
  graphics::axis(1, intersect(c(1, pretty(c(1, last))), seq_len(last)))
  hues <- rep_len(c(colours$model, colours$risk, "black"), ncol(heights))
  graphics::matlines(heights, type = if (last == 1) "p" else "l", lty = 1:5, pch = 19, col = hues)
  gap <- 1.5 * graphics::strheight("A", cex = 0.8)
  # Of more lines than there is room to name, those that end highest and lowest are named.
  most <- diff(graphics::par("usr")[3:4]) / gap / 2
  place <- rank(heights[last, ], ties.method = "first")
  named <- which(length(place) <= 1.6 * most | pmin(place, length(place) + 1 - place) <= most / 4)
  words <- shortened(names(.lines)[named], 16)
  ends <- spaced(heights[last, named], gap)
  graphics::text(last, ends, words, pos = 4, col = hues[named], cex = 0.8, xpd = NA)
}

# The nearest heights that are a gap apart, so that labels do not overlap.
spaced <- function(heights, gap) {
  rising <- order(heights, na.last = NA)
  gaps <- gap * seq_along(rising)
  replace(heights, rising, stats::isoreg(heights[rising] - gaps)$yf + gaps)
}
