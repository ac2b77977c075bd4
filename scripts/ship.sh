#!/usr/bin/env bash
# Builds and installs the release jars, builds the archive and the Python wheel, and then uses each from outside the
# checkout as a user would. The wheel is of the last commit. PYTHON names an interpreter with NumPy and venv.
set -euo pipefail
root=$(readlink -f "$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/..")
# shellcheck source=scripts/toolchain.sh
source "$root/scripts/toolchain.sh"
find_jdk
python=${PYTHON:-/usr/bin/python3}
"$python" -c 'import numpy, ensurepip' || fail "$python needs NumPy and venv (python3-numpy and python3-venv)."
outside=$(mktemp -d)
trap 'wait; chmod -R u+w "$outside"; rm -rf "$outside"' EXIT
cd "$outside"
files=(demo-output/rover.obs demo-output/base.obs demo-output/broadcast.nav)

# Runs a command as on a machine that has no Java.
without_java() {
  env -u JAVA_HOME PATH="$outside/tools" PHASEFIX_JDK_DIRS=/absent "$@"
}

expect() {
  local count=$1 pattern=$2 what=$3
  (($(grep -cE "$pattern") == count)) || fail "$what did not give $count lines of '$pattern'."
}

try_wheel() {
  "$python" -m venv --system-site-packages venv
  venv/bin/pip --quiet wheel --no-index --no-deps --wheel-dir wheels "git+file://$root"
  venv/bin/pip --quiet install --no-index wheels/*.whl
  without_java venv/bin/python "$root/examples/python/cross_check.py" | expect 2 'norm (.*), by NumPy \1' "the wheel"
}

try_archive() {
  local home="$outside/read only" rover
  mkdir "$home"
  tar -xzf "$("$root/scripts/archive.sh")" -C "$home" --strip-components=1
  chmod -R a-w "$home"
  touch unpacked
  without_java "$home/bin/phasefix" demo --ubx --epochs 30 2>&1 | expect 1 '30 of 30 epochs' "the demo"
  bzip2 --keep demo-output/rover.obs
  for rover in demo-output/rover.{obs.bz2,ubx}; do
    without_java "$home/bin/phasefix" solve --quiet "$rover" "${files[@]:1}" |
      expect 30 '^([^ ]+ +){5}1 ' "solve on $rover"
  done
  # pkg-config escapes the blank in the path, as xargs and make read it.
  PKG_CONFIG_PATH=$home/lib/pkgconfig pkg-config --cflags --libs phasefix |
    xargs cc -Wall -Wextra -Werror -o position "$home/examples/c/position.c"
  without_java ./position demo-output/{rover.ubx,base.rtcm3,broadcast.nav} | expect 30 FIXED "the C example"
  without_java PYTHONPATH="$home/python" "$python" -B "$home/examples/python/cross_check.py" |
    expect 2 'norm (.*), by NumPy \1' "the Python example"
  [[ -z "$(find "$home" -newer unpacked)" ]] || fail "the archive was written to."
}

# The project has a module-info.java, and no JSpecify.
try_jars() {
  local java=("$JAVA_HOME/bin/java" -Dphasefix.backend=scalar) main=org.phasefix.examples.PostProcess
  mkdir project
  cp -r "$root/examples/src" project
  cp "$root/examples/standalone-pom.xml" project/pom.xml
  root=$outside/project run_maven --quiet compile dependency:copy-dependencies -DincludeScope=runtime
  "${java[@]}" -cp "project/target/classes:project/target/dependency/*" "$main" "${files[@]}" >class-path.txt
  "${java[@]}" -p project/target/classes:project/target/dependency -m "org.phasefix.examples/$main" "${files[@]}" \
    >module-path.txt
  expect 30 FIXED "the Java example" <class-path.txt
  cmp class-path.txt module-path.txt
}

mkdir tools
ln -s "$(command -v bash)" "$(command -v readlink)" tools
try_wheel &
wheel=$!
run_maven --quiet -Prelease -Dmaven.test.skip=true --projects cli,capi --also-make install
for module in kernel lambda filter native gnss rtk io job; do
  ls "$root/$module"/target/*-sources.jar "$root/$module"/target/*-javadoc.jar >/dev/null
done
try_archive
try_jars
wait "$wheel"
echo "The archive, the wheel, the class path and the module path all work."
