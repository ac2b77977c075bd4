# shellcheck shell=bash
# Finds JDK 25 and runs Maven on it. Sourced by the scripts at the top of the project, which set $root.

required_jdk=25

fail() {
  echo "phasefix: $*" >&2
  exit 1
}

# Succeeds if folder $1 holds the required version of Java.
has_required_version() {
  local line
  [[ -r "$1/release" ]] || return 1
  while IFS= read -r line; do
    [[ "$line" == JAVA_VERSION=\""$required_jdk"[.\"-]* ]] && return 0
  done <"$1/release"
  return 1
}

# Sets JAVA_HOME to a Java that has the tool $1 (default: javac).
# PHASEFIX_JDK_DIRS, a list separated by colons, replaces the usual install folders.
# shellcheck disable=SC2120
find_jdk() {
  local usual="/usr/lib/jvm:/usr/java:/opt/java:/opt:/Library/Java/JavaVirtualMachines"
  usual+=":${HOME:-}/.sdkman/candidates/java:${HOME:-}/.jdks:${HOME:-}/Library/Java/JavaVirtualMachines"
  local candidates=("${JAVA_HOME:-}") folders folder home
  IFS=: read -r -a folders <<<"${PHASEFIX_JDK_DIRS:-$usual}"
  for folder in "${folders[@]}"; do
    candidates+=("$folder"/* "$folder"/*/Contents/Home)
  done
  for home in "${candidates[@]}" on-path; do
    if [[ "$home" == on-path ]]; then # last, because it costs two processes
      home=$(readlink -f "$(command -v java)") || break
      home=${home%/bin/java}
    fi
    if [[ -x "$home/bin/${1:-javac}" ]] && has_required_version "$home"; then
      export JAVA_HOME="$home"
      return
    fi
  done
  fail "no JDK $required_jdk found. Install one (Eclipse Temurin $required_jdk, or the package" \
    "openjdk-$required_jdk-jdk), or point JAVA_HOME at it."
}

run_maven() {
  command -v mvn >/dev/null || fail "Maven not found. Install Maven 3.8 or later (the package maven)."
  # The flags silence JDK warnings about Maven's own libraries, and its stray colour codes.
  (cd "${root:?}" &&
    MAVEN_OPTS="--enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow -Djansi.noreset=true ${MAVEN_OPTS:-}" \
      mvn --batch-mode --no-transfer-progress "$@")
}

# Prints where scripts/tune-rtklib.sh puts its build.
tuned_rtklib_folder() {
  echo "${PHASEFIX_TUNED_RTKLIB:-${XDG_CACHE_HOME:-${HOME:-/tmp}/.cache}/phasefix/rtklib}"
}
