#!/usr/bin/env bash
# Fuzzes every reader with Jazzer, for $1 seconds (default 60). The corpus and the finds stay in verification/target.
set -euo pipefail
root=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/..
# shellcheck source=scripts/toolchain.sh
source "$root/scripts/toolchain.sh"
find_jdk

run_maven --quiet -Pfuzz -DskipTests package
mkdir -p "$root/verification/target/fuzz/corpus"
cd "$root/verification/target/fuzz"
java=("$JAVA_HOME/bin/java" --enable-native-access=ALL-UNNAMED -Xmx512m -cp "../test-classes:../lib/*")
target=org.phasefix.io.ParserFuzzer
"${java[@]}" "$target" corpus
"${java[@]}" com.code_intelligence.jazzer.Jazzer "--target_class=$target" --keep_going=20 \
  '--instrumentation_includes=org.phasefix.io.**:org.phasefix.gnss.**:org.phasefix.job.live.**' \
  "-max_total_time=${1:-60}" -timeout=10 corpus
