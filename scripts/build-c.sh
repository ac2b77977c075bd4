#!/usr/bin/env bash
# Builds libphasefix and libphasefix-rtklib, and lays them out with the header, the jars and the pkg-config files.
#
#   scripts/build-c.sh FOLDER              The library runs on the Java of JAVA_HOME. CC and CFLAGS are honoured.
#   scripts/build-c.sh --runtime FOLDER    It gets a runtime of its own.
set -euo pipefail
root=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/..
# shellcheck source=scripts/toolchain.sh
source "$root/scripts/toolchain.sh"
with_runtime=false
if [[ "${1:-}" == --runtime ]]; then
  with_runtime=true
  shift
fi
[[ $# == 1 && "$1" != -* ]] || fail "give the folder to build into, perhaps after --runtime."
[[ "$(uname -s)" == Linux ]] || fail "the C library is for Linux."
read -r -a compile <<<"${CC:-cc} -std=c11 -O2 -Wall -Wextra -Werror -fPIC -shared -pthread ${CFLAGS:-}"
command -v "${compile[0]}" >/dev/null || fail "a C compiler is needed (the package gcc)."
find_jdk
build_if_stale capi

mkdir -p "$1/lib/pkgconfig" "$1/include"
out=$(readlink -f "$1")
sources=$root/capi/src/main/c
cp "$sources/phasefix.h" "$out/include"
cp "$root/capi/target/phasefix-capi.jar" "$root"/capi/target/lib/*.jar "$out/lib"
write_class_path "$out/lib"
if $with_runtime; then
  link_runtime "$out"
fi

# A JVM cannot be unloaded, so neither can they.
link() {
  local name=$1 exports=$2
  "${compile[@]}" "-Wl,-soname,$name.so.0,-z,nodelete,-z,defs" -o "$out/lib/$name.so.0" "${@:3}" \
    -Xlinker --version-script=<(echo "{ global: $exports; local: *; };")
  ln -sf "$name.so.0" "$out/lib/$name.so"
}
link libphasefix 'phasefix_*' "-I$JAVA_HOME/include" "-I$JAVA_HOME/include/linux" "$sources"/{phasefix,calls,jvm}.c -ldl
link libphasefix-rtklib 'lambda; filter' "$sources/rtklib.c" "-L$out/lib" -lphasefix "-Wl,-rpath,\$ORIGIN"

describe() {
  cat >"$out/lib/pkgconfig/$1.pc" <<END
prefix=\${pcfiledir}/../..
libdir=\${prefix}/lib

Name: $1
Description: $2
Version: $(project_version)
Cflags: -I\${prefix}/include
Libs: -L\${libdir} -Wl,-rpath,\${libdir} $3
END
}
describe phasefix "RTK ambiguity resolution, the Kalman update and an RTK engine" -lphasefix
describe phasefix-rtklib "RTKLIB's lambda and filter on Phasefix's kernels; link it ahead of RTKLIB" \
  "-Wl,--push-state,--no-as-needed -lphasefix-rtklib -Wl,--pop-state"
