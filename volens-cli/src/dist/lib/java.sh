# shellcheck shell=sh disable=SC2154
# What the launchers share: finding Java, and starting it quickly. They set root, jar and config.
# An ordinary start uses the shell's own commands where it can, as each process costs time.

fail() {
  printf 'volens: %s\n' "$1" >&2
  exit 1
}

# Java cannot open a file whose name is not ASCII in the C locale, and it falls back to that one
# if any part of the named locale is not installed.
keeps_locale() {
  case ${OSTYPE:-}:${LC_ALL:-${LC_CTYPE:-${LANG:-C}}} in
    *:C | *:POSIX) return 1 ;;
    darwin*) return 0 ;;
    *.[Uu][Tt][Ff]8 | *.[Uu][Tt][Ff]-8)
      # The same encoding is at hand, so there is no need to ask.
      if [ -d /usr/lib/locale/C.utf8 ] || [ -d /usr/lib/locale/C.UTF-8 ]; then return 1; fi
      ;;
  esac
  complaints=$(locale 2>&1 >/dev/null) && [ -z "$complaints" ]
}
keeps_locale || export LC_ALL=C.UTF-8

need_jdk='Install a JDK 17 or newer, or point JAVA_HOME at one.'
if [ -n "${JAVA_HOME:-}" ]; then
  java=$JAVA_HOME/bin/java
  [ -x "$java" ] || fail "JAVA_HOME is $JAVA_HOME, which has no bin/java. $need_jdk"
else
  java=$(command -v java) || fail "Java was not found. $need_jdk"
fi

require_17() {
  case ${1%%[!0-9]*} in
    [0-9] | 1[0-6]) fail "$java is Java $1, which is too old. $need_jdk" ;;
  esac
}

# The JDK's release file describes it without the cost of starting it.
read_release() {
  [ -r "$home/release" ] || return 0
  while IFS='="' read -r key _ value _; do
    case $key in
      JAVA_VERSION) java_version=$value ;;
      MODULES) modules=$value ;;
    esac
  done <"$home/release"
}

# A wrapper script may choose another Java each time, so its answer is not kept.
ask_java() {
  answer=$("$java" -XshowSettings:properties -version 2>&1 </dev/null) ||
    fail "$java does not start. It says:
$answer"
  while read -r line; do
    case $line in
      'java.home = '*) home=${line#*= } ;;
      'java version "'* | 'openjdk version "'*) line=${line#*\"} && java_version=${line%%\"*} ;;
    esac
  done <<EOF
$answer
EOF
  read_release
}

home=${JAVA_HOME:-$(readlink -f -- "$java" 2>/dev/null)}
home=${home%/bin/java}
java_version=
modules=
read_release
[ -n "$java_version" ] || ask_java
require_17 "$java_version"

is_tested_java() {
  case ${java_version%%[!0-9]*} in 1[7-9] | 2[0-5]) ;; *) return 1 ;; esac
}

has_vector_module() {
  case ${modules:-$("$java" --list-modules 2>/dev/null </dev/null)} in
    *jdk.incubator.vector*) ;;
    *) return 1 ;;
  esac
}

# Replaces the shell with Java, under our options and then the given ones.
exec_java() {
  if is_tested_java; then
    # The serial collector, unless another is chosen anywhere: naming it would clash with that one.
    set -- -XX:+NeverActAsServerClassMachine -XX:+TieredCompilation "$@"
  else
    # This Java may have dropped an option of ours.
    set -- -XX:+IgnoreUnrecognizedVMOptions "$@"
  fi
  # Fresh memory is quicker to touch in large pages. Only Linux knows the option.
  if [ -d /sys/kernel/mm/transparent_hugepage ]; then set -- -XX:+UseTransparentHugePages "$@"; fi
  exec "$java" "@$config/jvm.options" "$@"
}

# shellcheck source=archive.sh
. "$config/archive.sh"

# shellcheck disable=SC2086 # JAVA_OPTS holds several words.
run_volens() {
  set -f
  set -- -jar "$jar" "$@"

  # The jar loads the Vector API itself, in a way that only the tested Javas are known to allow.
  if ! is_tested_java; then
    if has_vector_module; then set -- --add-modules jdk.incubator.vector "$@"; fi
    # Unknown options are about to be ignored, so the user's are tried alone.
    if [ -n "${JAVA_OPTS:-}${JAVA_TOOL_OPTIONS:-}${JDK_JAVA_OPTIONS:-}${_JAVA_OPTIONS:-}" ]; then
      answer=$("$java" ${JAVA_OPTS:-} -version 2>&1 </dev/null) || fail "$answer"
    fi
  fi

  if archive_is_current || { archive_is_due && make_archive; }; then
    set -- "-XX:SharedArchiveFile=$archive" "$@"
  fi

  terminal=false
  if [ -t 2 ] && [ "${TERM:-dumb}" != dumb ]; then terminal=true; fi
  exec_java -Dvolens.terminal=$terminal ${JAVA_OPTS:-} "$@"
}
