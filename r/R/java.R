java_cure <- "Install Java 17 or newer, or point JAVA_HOME at it."

find_java <- function() {
  home <- gsub("\"", "", Sys.getenv("JAVA_HOME"), fixed = TRUE)
  if (!nzchar(home)) {
    java <- unname(Sys.which("java"))
    if (!nzchar(java)) {
      abort("engine", "Java was not found. ", java_cure)
    }
    return(java)
  }
  program <- if (.Platform$OS.type == "windows") "java.exe" else "java"
  java <- file.path(path.expand(home), "bin", program)
  if (!file.exists(java)) {
    abort("engine", "JAVA_HOME is ", home, ", which has no bin/java. ", java_cure)
  }
  java
}

java_arguments <- function() {
  folder <- system.file("java", package = "volens", mustWork = TRUE)
  c(
    "-XX:+IgnoreUnrecognizedVMOptions", "-XX:+NeverActAsServerClassMachine",
    # Java 17 needs this to keep vectors of two widths fast, as fits and factor models use.
    "-XX:TypeProfileLevel=121",
    "-XX:+TieredCompilation", paste0("@", file.path(folder, "jvm.options")),
    strsplit(trimws(Sys.getenv("JAVA_OPTS")), "\\s+")[[1]],
    "-jar", file.path(folder, "volens.jar"), "engine"
  )
}

# Java cannot open a file whose name is not ASCII in the C locale.
java_environment <- function() {
  if (Sys.getlocale("LC_CTYPE") %in% c("C", "POSIX")) {
    inherited <- unclass(Sys.getenv())
    c(inherited[names(inherited) != "LC_ALL"], LC_ALL = "C.UTF-8")
  }
}

# Java is asked for its version only after a failure, as that costs a start.
explain_failed_start <- function(java, complaint) {
  said <- tryCatch(
    processx::run(java, "-version", error_on_status = FALSE, timeout = 30)$stderr,
    error = function(broken) ""
  )
  version <- regmatches(said, regexec("version \"(1\\.)?([0-9]+)", said))[[1]][3]
  if (isTRUE(as.integer(version) < 17)) {
    abort("engine", java, " is Java ", version, ", which is too old. ", java_cure)
  }
  abort("engine", java, " did not start the engine. Check JAVA_HOME and JAVA_OPTS.\n", complaint)
}
