# shellcheck shell=sh disable=SC2154
# Class-data sharing: the classes that a fit needs, kept ready for this Java and this place.

archive=${jar%.jar}-$java_version.jsa

# A cut archive crashes Java. A whole one is given the jar's date, which a change to either undoes.
archive_is_current() {
  [ -s "$archive" ] && [ ! "$archive" -nt "$jar" ] && [ ! "$archive" -ot "$jar" ] &&
    [ -r "$archive.for" ] && read -r made_for <"$archive.for" && [ "$made_for" = "$home $jar" ]
}

# A failure costs only speed, but so does each attempt: after three, try once a day.
archive_is_due() {
  [ -n "$java_version" ] && [ -w "${jar%/*}" ] || return 1
  [ -z "$(find "$archive.failures" -size +2c -mmin -1440 -newer "$jar" 2>/dev/null)" ]
}

make_archive() (
  scratch=$(mktemp -d "$archive.XXXXXX" 2>/dev/null) || exit
  trap 'rm -rf "$scratch"' EXIT
  trap 'exit 130' INT TERM HUP
  echo 'Preparing Volens for quick starts (once)...' >&2
  exec </dev/null >/dev/null 2>&1
  if has_vector_module; then set -- --add-modules jdk.incubator.vector; fi
  if (exec_java "-XX:DumpLoadedClassList=$scratch/classes" -jar "$jar" \
    fit "$root/examples/sp500.csv" --seed 1 --out "$scratch/fit") &&
    (exec_java -Xshare:dump "$@" "-XX:SharedClassListFile=$scratch/classes" \
      "-XX:SharedArchiveFile=$scratch/archive" -cp "$jar") &&
    # On the disk before it is named, or a power cut could leave it short.
    { sync "$scratch/archive" || :; } &&
    touch -c -r "$jar" "$scratch/archive" && mv -f "$scratch/archive" "$archive" &&
    echo "$home $jar" >"$archive.for" && archive_is_current; then
    rm -f "$archive.failures"
  else
    printf x >>"$archive.failures"
    exit 1
  fi
)
