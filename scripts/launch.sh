# shellcheck shell=bash
# Starts the command line's JVM. Sourced by the checkout's launcher and the archive's, after find_jdk.

# The export lets the program load the Vector API itself, which spares users the JVM's incubator warning.
cli_flags=(--enable-native-access=ALL-UNNAMED --add-exports java.base/jdk.internal.module=ALL-UNNAMED
  -XX:+UseSerialGC -XX:-UsePerfData)

# Up to this many bytes of input, a run ends before the optimising compiler and the Vector API have paid for themselves.
short_run_bytes=10000000

# Succeeds if the arguments ask for a short run: small files, no pipe, no wildcard and no choice of back end.
is_short_run() {
  local argument sizes files=()
  case "${1:-}" in solve | inspect) ;; *) return 1 ;; esac
  for argument in "$@"; do
    case "$argument" in - | *[*?]* | --backend* | --lapack* | --rover=* | --base=*) return 1 ;; esac
    if [[ -f "$argument" ]]; then
      files+=("$argument")
    elif [[ -e "$argument" ]]; then
      return 1
    fi
  done
  ((${#files[@]})) && sizes=$(wc -c -- "${files[@]}" 2>/dev/null) || return 1
  [[ "${sizes##*$'\n'}" =~ ([0-9]+) ]] && ((BASH_REMATCH[1] < short_run_bytes)) # the last line is the total
}

# Succeeds if Linux gives huge pages to those who ask. Elsewhere the JVM would refuse the flag, or warn.
offers_huge_pages() {
  local policy
  read -r policy 2>/dev/null </sys/kernel/mm/transparent_hugepage/enabled && [[ "$policy" == *"[madvise]"* ]]
}

# Records the classes that a solve loads in the cache $2, which halves the start-up. An empty file marks a failure.
train_cache() {
  local class_path=$1 cache=$2 scratch
  scratch=$(mktemp -d "$cache.XXXXXX" 2>/dev/null) || return 0
  local java=("$JAVA_HOME/bin/java" "${cli_flags[@]}" -cp "$class_path" -XX:TieredStopAtLevel=1 -Dphasefix.backend=scalar)
  {
    "${java[@]}" org.phasefix.cli.Main demo --epochs 20 -o "$scratch" &&
      "${java[@]}" "-XX:AOTCacheOutput=$scratch/cache" org.phasefix.cli.Main solve -o "$scratch/out.pos" \
        -p 2 -f 3 -sys G,R,E,J,C "$scratch/rover.obs" "$scratch/base.obs" "$scratch/broadcast.nav"
  } >/dev/null 2>&1 </dev/null || true
  touch "$scratch/cache"
  mv -f "$scratch/cache" "$cache"
  rm -rf "$scratch"
}

# Arguments: the class path, the cache, a file that the cache must be newer than, and then the user's own.
launch_cli() {
  local class_path=$1 cache=$2 built=$3 flags=("${cli_flags[@]}") extra
  shift 3
  read -r -a extra <<<"${PHASEFIX_JAVA_OPTS:-}"
  [[ "$cache" -nt "$built" ]] || train_cache "$class_path" "$cache"
  if [[ -s "$cache" && "$cache" -nt "$built" ]]; then
    flags+=("-XX:AOTCache=$cache" "-Xlog:aot*=off,cds*=off") # a cache that does not suit this JVM is ignored
  fi
  if [[ -z "${PHASEFIX_JAVA_OPTS:-}" ]] && is_short_run "$@"; then
    flags+=(-XX:TieredStopAtLevel=1 -XX:CompileThresholdScaling=0.25 -Dphasefix.backend=scalar)
    if offers_huge_pages; then
      flags+=(-XX:+UseTransparentHugePages) # first touches of small pages take a tenth of a short run
    fi
  fi
  if [[ -t 2 ]]; then
    flags+=(-Dphasefix.terminal=true)
  fi
  exec "$JAVA_HOME/bin/java" "${flags[@]}" ${extra[@]+"${extra[@]}"} -cp "$class_path" org.phasefix.cli.Main "$@"
}
