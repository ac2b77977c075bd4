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

# Succeeds if the jar of the program module $1 is newer than all that it is made from.
is_current() {
  local parts=("$root/pom.xml") name jar="$root/$1/target/phasefix-$1.jar"
  for name in kernel lambda filter native gnss rtk io job "$1"; do
    parts+=("$root/$name/pom.xml" "$root/$name/src/main/java" "$root/$name/src/main/resources")
  done
  [[ -f "$jar" && -d "$root/$1/target/lib" && -z "$(find "${parts[@]}" -newer "$jar" -print -quit 2>/dev/null)" ]]
}

# Builds the program module $1, with its run-time jars in target/lib.
build_if_stale() {
  local jar="$root/$1/target/phasefix-$1.jar"
  is_current "$1" && return
  {
    if command -v flock >/dev/null; then
      flock 9 # two launchers must not build at once
    fi
    is_current "$1" && return
    echo "phasefix: building..." >&2
    rm -f "$jar"
    if ! run_maven --quiet -Dmaven.test.skip=true --projects "$1" --also-make package >&2 </dev/null; then
      rm -f "$jar"
      fail "the build failed."
    fi
  } 9<"$root/pom.xml"
}

project_version() {
  sed -n 's|^  <version>\(.*\)</version>|\1|p' "$root/pom.xml"
}

# Writes phasefix.jar into folder $1: an empty jar whose manifest names all the others.
write_class_path() {
  (cd "$1" && rm -f phasefix.jar && { echo -n "Class-Path:" && printf '  %s\n' *.jar; } >manifest.txt &&
    "$JAVA_HOME/bin/jar" --create --file phasefix.jar --manifest manifest.txt && rm manifest.txt)
}

# Links a Java runtime with the modules that Phasefix uses into $1/runtime.
link_runtime() {
  rm -rf "$1/runtime"
  "$JAVA_HOME/bin/jlink" --add-modules java.base,jdk.management,jdk.incubator.vector --strip-java-debug-attributes \
    --no-header-files --no-man-pages --output "$1/runtime" >&2
}

# Prints where scripts/tune-rtklib.sh puts its build.
tuned_rtklib_folder() {
  echo "${PHASEFIX_TUNED_RTKLIB:-${XDG_CACHE_HOME:-${HOME:-/tmp}/.cache}/phasefix/rtklib}"
}
