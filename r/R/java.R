java_cure <- paste(
  "Install Java 17 or newer, or point VOLENS_JAVA_HOME at one,",
  "such as lib/runtime in the archive of Volens for this platform."
)

find_java <- function() {
  homes <- gsub("\"", "", Sys.getenv(c("VOLENS_JAVA_HOME", "JAVA_HOME")), fixed = TRUE)
  home <- utils::head(homes[nzchar(homes)], 1)
  if (!length(home)) {
    java <- unname(Sys.which("java"))
    if (!nzchar(java)) {
      abort("engine", "Java was not found. ", java_cure)
    }
    return(java)
  }
  program <- if (.Platform$OS.type == "windows") "java.exe" else "java"
  java <- file.path(path.expand(home), "bin", program)
  if (!file.exists(java)) {
    abort("engine", names(home), " is ", home, ", which has no bin/java. ", java_cure)
  }
  java
}

# Its release file, which costs no start. A wrapper script has none, and is asked.
describe_java <- function(java) {
  release <- file.path(dirname(dirname(normalizePath(java))), "release")
  lines <- if (file.access(release, 4) == 0) readLines(release, warn = FALSE)
  if (!any(grepl("^JAVA_VERSION=", lines))) {
    lines <- c(ask_java(java, "-version"), ask_java(java, "--list-modules"))
  }
  paste(lines, collapse = "\n")
}

ask_java <- function(java, option) {
  tryCatch(
    keeping_random_state(
      processx::run(java, option, error_on_status = FALSE, stderr_to_stdout = TRUE)$stdout
    ),
    error = conditionMessage
  )
}

# The options that this Java knows. The launchers and Python share the files.
java_arguments <- function(java = find_java()) {
  description <- describe_java(java)
  pattern <- "(JAVA_VERSION=|version )\"(1\\.)?([0-9]+)"
  version <- as.integer(regmatches(description, regexec(pattern, description))[[1]][4])
  if (is.na(version)) {
    abort("engine", java, " does not start. ", java_cure, "\n", description)
  }
  if (version < 17) {
    abort("engine", java, " is Java ", version, ", which is too old. ", java_cure)
  }
  if (grepl("OpenJ9", description, ignore.case = TRUE)) {
    abort(
      "engine", java, " is OpenJ9, but Volens needs a HotSpot Java, such as Temurin. ", java_cure
    )
  }
  is_later <- version > 25
  files <- c(
    if (is_later) "later" else "tested", "jvm", "engine",
    if (dir.exists("/sys/kernel/mm/transparent_hugepage")) "linux"
  )
  folder <- system.file("java", package = "volens", mustWork = TRUE)
  c(
    paste0("@", file.path(folder, files), ".options"),
    # The jar loads the module itself, in a way that only the tested Javas are known to allow.
    if (is_later && grepl("jdk.incubator.vector", description, fixed = TRUE)) {
      "--add-modules=jdk.incubator.vector"
    },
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

explain_failed_start <- function(java, complaint) {
  cure <- if (nzchar(Sys.getenv("JAVA_OPTS"))) "Check JAVA_OPTS." else java_cure
  abort("engine", java, " did not start the engine. ", cure, "\n", complaint)
}
