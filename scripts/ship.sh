#!/usr/bin/env bash
# Builds and installs the release jars and the archive, then uses them from outside the checkout as a user would.
set -euo pipefail
root=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/..
# shellcheck source=scripts/toolchain.sh
source "$root/scripts/toolchain.sh"
find_jdk

run_maven --quiet -Prelease -Dmaven.test.skip=true --projects cli --also-make install
for module in kernel lambda filter native gnss rtk io job; do
  ls "$root/$module"/target/*-sources.jar "$root/$module"/target/*-javadoc.jar >/dev/null
done

outside=$(mktemp -d)
trap 'rm -rf "$outside"' EXIT
tar -xzf "$root"/cli/target/phasefix-*.tar.gz -C "$outside" --strip-components=1
cp -r "$root/examples/src" "$outside/src"
cp "$root/examples/standalone-pom.xml" "$outside/pom.xml"
root=$outside
cd "$outside"
files=(demo-output/rover.obs demo-output/base.obs demo-output/broadcast.nav)

bin/phasefix demo --ubx --epochs 30 >/dev/null
for rover in demo-output/rover.obs demo-output/rover.ubx; do
  fixes=$(bin/phasefix solve --quiet "$rover" "${files[@]:1}" | awk '$1 != "%" && $6 == 1' | wc -l)
  ((fixes == 30)) || fail "the archive fixed $fixes of 30 epochs of $rover."
done

run_maven --quiet compile dependency:copy-dependencies -DincludeScope=runtime
java=("$JAVA_HOME/bin/java" --add-modules jdk.incubator.vector)
main=org.phasefix.examples.Baseline
"${java[@]}" -cp "target/classes:target/dependency/*" "$main" "${files[@]}" >class-path.txt
"${java[@]}" -p target/classes:target/dependency -m "org.phasefix.examples/$main" "${files[@]}" >module-path.txt
(($(grep -c FIXED class-path.txt) == 30)) || fail "the example did not fix every epoch."
cmp class-path.txt module-path.txt
echo "The archive, the class path and the module path all fix the baseline."
