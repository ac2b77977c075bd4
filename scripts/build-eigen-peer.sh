#!/usr/bin/env bash
# Builds the Kalman update in Eigen, for `phasefix bench` to race: -O3 and this processor's instructions. It goes beside
# the tuned RTKLIB: into the user's cache, or into PHASEFIX_TUNED_RTKLIB.
set -euo pipefail
root=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/..
# shellcheck source=scripts/toolchain.sh
source "$root/scripts/toolchain.sh"
folder=$(tuned_rtklib_folder)

compile=(c++ -std=c++17 -isystem "${EIGEN_INCLUDE:-/usr/include/eigen3}")
echo '#include <Eigen/Core>' | "${compile[@]}" -x c++ -E - >/dev/null 2>&1 ||
  fail "a C++ compiler and Eigen are needed (the packages g++ and libeigen3-dev, or EIGEN_INCLUDE)."
mkdir -p "$folder"
"${compile[@]}" -O3 -march=native -DNDEBUG -fPIC -shared "$root/bench/src/main/cpp/update.cpp" -o "$folder/libeigen-update.so"
echo "Built in $folder"
