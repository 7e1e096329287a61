# Copies the engine and the example prices from the clone into inst/, building the jar if need be.
# R CMD INSTALL runs this through configure, R CMD build through cleanup, and pkgbuild by its name.

jvm_options <- paste0(c("jvm", "tested", "later", "engine", "linux"), ".options")
bundled <- c(
  "inst/java/volens.jar" = "volens-cli/target/volens.jar",
  stats::setNames(
    file.path("volens-cli/src/dist/lib", jvm_options), file.path("inst/java", jvm_options)
  ),
  "inst/java/NOTICE" = "NOTICE",
  "inst/extdata/sp500.csv" = "examples/sp500.csv",
  "inst/extdata/currencies.csv" = "examples/currencies.csv",
  "inst/extdata/README.md" = "examples/README.md"
)

clone_around <- function(folders) {
  marks <- file.path(folders, "..", "volens-cli", "pom.xml")
  found <- folders[file.exists(file.path(folders, "bootstrap.R")) & file.exists(marks)]
  if (length(found)) dirname(normalizePath(found[1], winslash = "/"))
}

# R CMD build works on a copy of r/. Only its own command line tells where the original is.
# ps comes with processx.
clone_being_built <- function(process = ps::ps_parent(ps::ps_handle()), depth = 6) {
  words <- ps::ps_cmdline(process)
  clone <- clone_around(c(file.path(ps::ps_cwd(process), words), words))
  if (is.null(clone) && depth > 1) clone_being_built(ps::ps_parent(process), depth - 1) else clone
}

build_jar <- function(clone) {
  home <- setwd(clone)
  on.exit(setwd(home))
  status <- if (.Platform$OS.type == "windows") {
    system2("cmd", "/c mvn -B -q -pl volens-cli -am -Dmaven.test.skip=true package")
  } else {
    # The launcher builds only when the sources are newer than the jar.
    system2("sh", c("./volens", "--version"), stdout = FALSE)
  }
  if (status != 0) {
    stop("The engine could not be built. That needs a JDK 17 or newer, and Maven.", call. = FALSE)
  }
}

clone <- clone_around(".")
in_build <- startsWith(basename(dirname(getwd())), "Rbuild")
if (is.null(clone) && in_build) {
  clone <- tryCatch(clone_being_built(), error = function(unreadable) NULL)
}
if (!is.null(clone)) {
  # A failed build must not leave an older jar to be shipped.
  unlink(names(bundled))
  build_jar(clone)
  for (folder in unique(dirname(names(bundled)))) {
    dir.create(folder, recursive = TRUE, showWarnings = FALSE)
  }
  if (!all(file.copy(file.path(clone, bundled), names(bundled), copy.mode = FALSE))) {
    stop("Cannot write in ", getwd(), ". Install the tarball of 'R CMD build r'.", call. = FALSE)
  }
} else if (!all(file.exists(names(bundled)))) {
  stop(
    "This copy of the package lacks volens.jar. In a clone of Volens, run 'R CMD INSTALL r'. ",
    "Or run 'Rscript bootstrap.R' in its folder r, and build the tarball again.",
    call. = FALSE
  )
}
