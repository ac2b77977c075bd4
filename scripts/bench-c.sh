#!/usr/bin/env bash
# Measures libphasefix as a host sees it, from the archive, which it builds if there is none.
#
#   scripts/bench-c.sh                                    a kernel's call from C beside one from Java
#   scripts/bench-c.sh EPOCHS ROVER_LOG BASE_LOG [NAV]    a cold start; then so many warm epochs, and the memory
#
# PHASEFIX_OPTIONS holds the engine's options.
set -euo pipefail
root=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/..
# shellcheck source=scripts/toolchain.sh
source "$root/scripts/toolchain.sh"
find_jdk
(($# == 0 || $# == 3 || $# == 4)) || fail "give nothing, or EPOCHS ROVER_LOG BASE_LOG [NAV]."
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

archives=("$root"/cli/target/phasefix-*.tar.gz)
is_current capi && [[ "${archives[0]}" -nt "$root/capi/target/phasefix-capi.jar" ]] ||
  archives=("$("$root/scripts/archive.sh")")
tar -xzf "${archives[0]}" -C "$scratch" --strip-components=1
cc -O2 -Wall -Wextra -Werror "$root/bench/src/main/c/embedding.c" -o "$scratch/embedding" "-I$JAVA_HOME/include"{,/linux} \
  "-I$scratch/include" "-L$scratch/lib" "-Wl,-rpath,$scratch/lib" -lphasefix -ldl
if (($#)); then
  "$scratch/embedding" 0 "${@:2}"
  "$scratch/embedding" "$@"
else
  "$JAVA_HOME/bin/javac" -cp "$scratch/lib/phasefix.jar" -d "$scratch/classes" \
    "$root/bench/src/main/java/org/phasefix/bench/JavaCalls.java"
  PHASEFIX_JAVA_OPTS="-Djava.class.path=$scratch/lib/phasefix.jar:$scratch/classes" "$scratch/embedding"
fi
