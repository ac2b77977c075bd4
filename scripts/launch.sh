# shellcheck shell=bash
# Starts the command line's JVM. Sourced by the checkout's launcher and the archive's, after find_jdk.

# The export lets the program load the Vector API itself, which spares users the JVM's incubator warning.
cli_flags=(--enable-native-access=ALL-UNNAMED --add-exports java.base/jdk.internal.module=ALL-UNNAMED
  -XX:+UseSerialGC -XX:-UsePerfData)

# The cache keeps no profiles: those of its short training would hold a long run back from the optimising compiler.
cli_flags+=(-XX:+UnlockDiagnosticVMOptions -XX:-AOTRecordTraining -XX:-AOTReplayTraining)

# Nor does it keep machine code, which another processor might not run.
cli_flags+=(-XX:-AOTAdapterCaching)

# A solve has many small loops and no long one, so whole methods are compiled early, and no loop by itself.
solve_flags=(-XX:-UseOnStackReplacement -XX:Tier0InvokeNotifyFreqLog=4 -XX:Tier3MinInvocationThreshold=2)

# A short run ends before the optimising compiler and the Vector API have paid for themselves.
short_run_flags=(-XX:TieredStopAtLevel=1 -Dphasefix.backend=scalar)

# Its code is compiled only once, so that is done after 48 epochs, not 200, and with more of the arithmetic inlined.
short_run_flags+=(-XX:Tier3InvocationThreshold=48 -XX:Tier3CompileThreshold=500 -XX:C1InlineStackLimit=20)

# Succeeds if a run can start as a short one. It must be able to start again, if its job is long: so no pipe,
# no address and no choice of back end.
may_be_short() {
  local argument
  [[ "${1:-}" =~ ^(solve|inspect)$ && -z "${PHASEFIX_JAVA_OPTS:-}${PHASEFIX_LONG_RUN:-}" ]] || return 1
  for argument in "$@"; do
    case "$argument" in - | *=- | *://* | --backend* | --lapack*) return 1 ;; -*=*) argument=${argument#*=} ;; esac
    [[ ! -e "$argument" || -f "$argument" || "$argument" == /dev/null ]] || return 1
    [[ "$argument" != /dev/std* && "$argument" != /dev/fd/* ]] || return 1
  done
}

# Succeeds if Linux gives huge pages to those who ask. Elsewhere the JVM would refuse the flag, or warn.
offers_huge_pages() {
  local policy
  read -r policy 2>/dev/null </sys/kernel/mm/transparent_hugepage/enabled && [[ "$policy" == *"[madvise]"* ]]
}

# Records the classes that a solve loads in the cache $2, which halves the start-up. An empty file marks a failure.
# Its inputs are two kinds of log and RINEX, long enough to be read on another thread, and options that earn a warning.
train_cache() {
  local class_path=$1 cache=$2 scratch
  scratch=$(mktemp -d "$cache.XXXXXX" 2>/dev/null) || return 0
  [[ ! -t 2 ]] || echo "phasefix: recording a start-up cache, once..." >&2
  local java=("$JAVA_HOME/bin/java" "${cli_flags[@]}" -cp "$class_path" "${short_run_flags[@]}")
  {
    "${java[@]}" org.phasefix.cli.Main demo --ubx --epochs 80 -o "$scratch" &&
      printf '%s\n' pos1-posmode=kinematic pos1-elmask=12.5 ant2-antdelu=50 >"$scratch/options" &&
      "${java[@]}" "-XX:AOTCacheOutput=$scratch/cache" org.phasefix.cli.Main solve -o "$scratch/out.pos" \
        -k "$scratch/options" -f 3 -sys G,R,E,J,C --rover "$scratch/rover.ubx" --base "$scratch/base.obs" \
        --base "$scratch/base.rtcm3" "$scratch/broadcast.nav"
  } >/dev/null 2>&1 </dev/null || true
  touch "$scratch/cache"
  mv -f "$scratch/cache" "$cache"
  rm -rf "$scratch"
}

# Arguments: the class path, the cache, and then the user's own.
launch_cli() {
  local class_path=$1 cache=$2 flags=("${cli_flags[@]}") extra
  shift 2
  read -r -a extra <<<"${PHASEFIX_JAVA_OPTS:-}"
  if [[ -s "$cache" ]]; then
    flags+=("-XX:AOTCache=$cache" "-Xlog:aot*=off,cds*=off") # a cache that does not suit this JVM is ignored
  fi
  case "${1:-}" in
    solve | inspect) flags+=("${solve_flags[@]}") ;;
    crosscheck) flags+=(-Xss16m) ;; # an RTKLIB on OpenBLAS overflows the usual stack
  esac
  if may_be_short "$@"; then
    flags+=("${short_run_flags[@]}" "-Dphasefix.launcher=$0")
    if offers_huge_pages; then
      flags+=(-XX:+UseTransparentHugePages) # first touches of small pages take a tenth of a short run
    fi
  fi
  if [[ "${1:-}" == demo ]]; then
    flags+=("-Dphasefix.command=$0")
  fi
  if [[ -t 2 ]]; then
    flags+=(-Dphasefix.terminal=true)
  fi
  exec "$JAVA_HOME/bin/java" "${flags[@]}" ${extra[@]+"${extra[@]}"} -cp "$class_path" org.phasefix.cli.Main "$@"
}
