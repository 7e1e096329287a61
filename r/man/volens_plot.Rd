\name{volens_plot}
\alias{volens_plot}
\alias{plot.volens_fit}
\alias{plot.volens_factors}
\title{Plot a fit}
\usage{
\method{plot}{volens_fit}(x, ...)

\method{plot}{volens_factors}(x, which = NULL, ...)
}
\arguments{
\item{x}{A fit.}

\item{...}{Graphical parameters such as \code{main} and \code{xlim}.}

\item{which}{The asset or factor whose volatility to draw. Default: the mean correlation.}
}
\value{
\code{x}, invisibly.
}
\description{
Draws the volatility's median and 90\% band over the returns' sizes.
}
