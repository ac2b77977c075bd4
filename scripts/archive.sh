#!/usr/bin/env bash
# Builds the archive that needs no Java, for this kind of machine, and prints its path.
set -euo pipefail
root=$(readlink -f "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/..")
# shellcheck source=scripts/toolchain.sh
source "$root/scripts/toolchain.sh"
# shellcheck source=scripts/launch.sh
source "$root/scripts/launch.sh"
find_jdk
build_if_stale cli
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
name=phasefix-$(project_version)
out=$scratch/$name

mkdir -p "$out"/{lib,scripts,python,examples}
cp -r "$root"/{LICENSE,README.md,docs} "$root/cli/src/dist/bin" "$out"
cp "$root"/scripts/{toolchain,launch}.sh "$out/scripts"
cp "$root/cli/target/phasefix-cli.jar" "$root"/cli/target/lib/*.jar "$out/lib"
if [[ "$(uname -s)" == Linux ]]; then
  "$root/scripts/build-c.sh" "$out"
  cp -r "$root"/examples/{c,python} "$out/examples"
  cp -r "$root/python/phasefix" "$out/python"
  rm -rf "$out/python/phasefix/__pycache__"
else
  echo "phasefix: the C library and the Python module are left out, since they are for Linux." >&2
  write_class_path "$out/lib"
fi
link_runtime "$out"

# The cache goes in ready, since the folder may be read-only. It holds only while the jars keep their times.
JAVA_HOME=$out/runtime train_cache "$out/lib/phasefix.jar" "$out/lib/phasefix.aot"
[[ -s "$out/lib/phasefix.aot" ]] || fail "the start-up cache could not be recorded."

rm -f "$root"/cli/target/phasefix-*.tar.gz
archive=$root/cli/target/$name-$(uname -s | tr '[:upper:]' '[:lower:]')-$(uname -m).tar.gz
chmod -R u+w,a+rX "$out"
tar -czf "$archive" -C "$scratch" "$name"
echo "$archive"
