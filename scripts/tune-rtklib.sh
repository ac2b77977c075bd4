#!/usr/bin/env bash
# Builds the fastest RTKLIB that we know of, for `phasefix bench` to race: -O3, this processor's instructions, OpenBLAS
# and room for three bands. It goes into the user's cache, or into PHASEFIX_TUNED_RTKLIB.
#
#   scripts/tune-rtklib.sh [RTKLIB_SOURCE_TREE]    Without a tree, it fetches Debian's source package.
set -euo pipefail
# shellcheck source=scripts/toolchain.sh
source "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/toolchain.sh"
folder=$(tuned_rtklib_folder)
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# Asks the system's own mirrors for sources, with lists of its own, so that it changes nothing and needs no root.
fetch_source() {
  local file options=(-qq -o "Dir::State::Lists=$scratch/lists" -o "Dir::Cache=$scratch"
    -o "Dir::Etc::SourceList=$scratch/none" -o "Dir::Etc::SourceParts=$scratch/parts" -o "APT::Sandbox::User=$(id -un)")
  command -v apt-get >/dev/null || fail "give the folder of RTKLIB's source; there is no apt-get to fetch it."
  mkdir -p "$scratch/lists/partial" "$scratch/parts" "$scratch/tree"
  for file in /etc/apt/sources.list /etc/apt/sources.list.d/*.{list,sources}; do
    [[ ! -f "$file" ]] || sed -E 's/^(Types:).*/\1 deb-src/; s/^deb /deb-src /' "$file" >"$scratch/parts/${file##*/}"
  done
  (cd "$scratch" && apt-get "${options[@]}" update && apt-get "${options[@]}" source --download-only rtklib) >&2
  tar -xf "$scratch"/rtklib_*.orig.tar.* -C "$scratch/tree"
}

# Threads slow OpenBLAS down on matrices this small, and Debian prefers the threaded build where both are installed.
blas=(-lopenblas)
for serial in /usr/lib/*/openblas-serial; do
  [[ ! -e "$serial/libopenblas.so" ]] || blas=("-L$serial" "-Wl,-rpath,$serial" -lopenblas)
done
echo 'int main(void) { return 0; }' | cc -x c - "${blas[@]}" -o "$scratch/probe" 2>/dev/null ||
  fail "a C compiler and OpenBLAS are needed (the packages gcc and libopenblas-serial-dev)."
(($#)) || fetch_source
tree=${1:-$scratch/tree}
header=$(find "$tree" -path '*/src/rtklib.h' -print -quit)
program=$(find "$tree" -name rnx2rtkp.c -print -quit)
[[ -n "$header" && -n "$program" ]] || fail "$tree does not hold RTKLIB's source."
sources=${header%/*}

compile=(cc -O3 -march=native -w "-I$sources" -DLAPACK -DNFREQ=3 -DENA{GLO,GAL,QZS,CMP})
kernels=("$sources"/{rtkcmn,lambda,preceph}.c)
engine=("$sources"/{ephemeris,geoid,ionex,options,pntpos,postpos,ppp,ppp_ar,rinex,rtkpos,sbas,solution,tides}.c "$sources"/rtcm*.c)
mkdir -p "$folder"
"${compile[@]}" -fPIC -shared "${kernels[@]}" "${blas[@]}" -lm -o "$folder/librtklib.so"
"${compile[@]}" "$program" "${kernels[@]}" "${engine[@]}" "${blas[@]}" -lm -o "$folder/rnx2rtkp"
echo "Built in $folder"
