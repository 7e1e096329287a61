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
runtime=$config/runtime
if [ -n "${VOLENS_JAVA_HOME:-}" ]; then
  need_jdk='Point VOLENS_JAVA_HOME at a JDK 17 or newer, or unset it.'
  home=$VOLENS_JAVA_HOME chosen_by=VOLENS_JAVA_HOME
elif [ -d "$runtime" ]; then
  need_jdk='Unpack the archive again.'
  home=$runtime chosen_by="Volens's own Java"
else
  home=${JAVA_HOME:-} chosen_by=JAVA_HOME
fi
if [ -n "$home" ]; then
  java=$home/bin/java
  [ -x "$java" ] || fail "$chosen_by is $home, which has no bin/java that can be run. $need_jdk"
else
  java=$(command -v java) || fail "Java was not found. $need_jdk"
  home=$(readlink -f -- "$java" 2>/dev/null)
  home=${home%/bin/java}
fi

require_hotspot() {
  case $1 in
    *[Oo]pen[Jj]9*) fail "$java is OpenJ9, but Volens needs a HotSpot Java, such as Temurin. $need_jdk" ;;
  esac
}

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
      JVM_VARIANT) require_hotspot "$value" ;;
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
      'java.vm.name = '*) require_hotspot "$line" ;;
      'java version "'* | 'openjdk version "'*) line=${line#*\"} && java_version=${line%%\"*} ;;
    esac
  done <<EOF
$answer
EOF
  read_release
}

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
  if [ -d /sys/kernel/mm/transparent_hugepage ]; then set -- "@$config/linux.options" "$@"; fi
  if is_tested_java; then age=tested; else age=later; fi
  exec "$java" "@$config/$age.options" "@$config/jvm.options" "$@"
}

# shellcheck source=archive.sh
. "$config/archive.sh"

# shellcheck disable=SC2086 # JAVA_OPTS holds several words.
run_volens() {
  set -f
  if [ "$home" = "$runtime" ]; then
    set -- "-XX:SharedArchiveFile=$runtime/volens.jsa" "@$runtime/volens.options" "$@"
  elif archive_is_current || { archive_is_due && make_archive; }; then
    set -- "-XX:SharedArchiveFile=$archive" -jar "$jar" "$@"
  else
    set -- -jar "$jar" "$@"
  fi

  # The jar loads the Vector API itself, in a way that only the tested Javas are known to allow.
  if ! is_tested_java; then
    if has_vector_module; then set -- --add-modules jdk.incubator.vector "$@"; fi
    # Unknown options are about to be ignored, so the user's are tried alone.
    if [ -n "${JAVA_OPTS:-}${JAVA_TOOL_OPTIONS:-}${JDK_JAVA_OPTIONS:-}${_JAVA_OPTIONS:-}" ]; then
      answer=$("$java" ${JAVA_OPTS:-} -version 2>&1 </dev/null) || fail "$answer"
    fi
  fi

  terminal=false
  if [ -t 2 ] && [ "${TERM:-dumb}" != dumb ]; then terminal=true; fi
  exec_java -Dvolens.terminal=$terminal ${JAVA_OPTS:-} "$@"
}
