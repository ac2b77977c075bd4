#!/usr/bin/env bash
# Checks on an emulated Cortex-A72 that the kernels give this machine's bits and allocate nothing, that the demo gives
# its positions, and that the C library passes its kernels' tests. It takes some minutes, and says nothing of speed.
#
#   scripts/check-arm.sh    needs Debian's qemu-user, gcc-aarch64-linux-gnu and libc6-dev-arm64-cross
#
# The ARM runtime is Debian 13's. It is fetched once into the user's cache.
set -euo pipefail
root=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/..
# shellcheck source=scripts/toolchain.sh
source "$root/scripts/toolchain.sh"
find_jdk
for program in qemu-aarch64 aarch64-linux-gnu-gcc apt-get; do
  command -v "$program" >/dev/null || fail "$program is needed; the top of this script names the packages."
done
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
system=${XDG_CACHE_HOME:-$HOME/.cache}/phasefix/arm64
arm_home=$system/usr/lib/jvm/java-25-openjdk-arm64

# Asks the system's own mirror, with lists of its own, so that it changes nothing and needs no root.
fetch_runtime() {
  local mirror package link
  # shellcheck disable=SC2016
  mirror=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)
  [[ -n "$mirror" ]] || fail "no Debian mirror is known; run apt-get update."
  mkdir -p "$scratch"/apt/{lists/partial,parts,tree} "${system%/*}"
  echo "deb [arch=arm64 signed-by=/usr/share/keyrings/debian-archive-keyring.gpg] $mirror trixie main" >"$scratch/apt/list"
  local apt=(apt-get -qq -o "Dir::State::Lists=$scratch/apt/lists" -o "Dir::Cache=$scratch/apt"
    -o "Dir::Etc::SourceList=$scratch/apt/list" -o "Dir::Etc::SourceParts=$scratch/apt/parts"
    -o APT::Architectures=arm64 -o APT::Architecture=arm64 -o "APT::Sandbox::User=$(id -un)")
  (cd "$scratch/apt" && "${apt[@]}" update && "${apt[@]}" download {openjdk-25-jre-headless,libc6,libgcc-s1,libstdc++6,zlib1g}:arm64)
  for package in "$scratch"/apt/*.deb; do
    dpkg-deb --extract "$package" "$scratch/apt/tree"
  done
  ln -s usr/lib "$scratch/apt/tree/lib"
  while IFS= read -r -d '' link; do # the runtime's settings are links into /etc
    ln -sfn "$system$(readlink "$link")" "$link"
  done < <(find "$scratch/apt/tree/usr/lib/jvm" -lname '/etc/*' -print0)
  mv "$scratch/apt/tree" "$system"
}
[[ -d "$system" ]] || fetch_runtime

emulate=(qemu-aarch64 -cpu cortex-a72 -L "$system")
arm_java=("${emulate[@]}" "$arm_home/bin/java")
build_if_stale cli
classes="$scratch/classes:$root/cli/target/phasefix-cli.jar:$root/cli/target/lib/*"
flags=(--add-exports java.base/jdk.internal.module=ALL-UNNAMED -XX:+UseSerialGC -cp "$classes")
tests=$root/verification/src/test
"$JAVA_HOME/bin/javac" -cp "$classes" -d "$scratch/classes" "$tests"/java/org/phasefix/kernel/{ColdStart,EverySize}.java

echo "The kernels..."
"$JAVA_HOME/bin/java" "${flags[@]}" org.phasefix.kernel.ColdStart bits >"$scratch/here.txt"
"${arm_java[@]}" "${flags[@]}" org.phasefix.kernel.ColdStart bits | tee "$scratch/arm.txt"
printf 'cold: 0 bytes\nwarm: 0 bytes, vector (128 bits)\n%s\n' "$(tail -n 1 "$scratch/here.txt")" |
  diff - "$scratch/arm.txt" || fail "the kernels allocate, or give other bits."

echo "The demo..."
demo=(org.phasefix.cli.Main demo --epochs 30 -o)
"$JAVA_HOME/bin/java" "${flags[@]}" "${demo[@]}" "$scratch/here" &>/dev/null
"${arm_java[@]}" "${flags[@]}" "${demo[@]}" "$scratch/arm" | grep 'fix'
diff <(grep -v '^%' "$scratch/here/solution.pos") <(grep -v '^%' "$scratch/arm/solution.pos") ||
  fail "the demo gives other positions."

echo "The C library..."
CC=aarch64-linux-gnu-gcc "$root/scripts/build-c.sh" "$scratch/c"
aarch64-linux-gnu-gcc "$tests/c/kernels.c" -o "$scratch/kernels" "-I$scratch/c/include" "-L$scratch/c/lib" \
  "-Wl,-rpath,$scratch/c/lib" -lphasefix -lm -pthread
JAVA_HOME=$arm_home "${emulate[@]}" "$scratch/kernels"
echo "On ARM: the same bits, no allocation, the same demo, and a working C library."
