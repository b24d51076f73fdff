# The start of .ci/run and .ci/release. It runs the script again in a process group and a temporary folder of its
# own, and removes both however the script ends. So no check has to clean up after a failure.
set -euo pipefail
script=$(realpath "$0")
cd "$(dirname "$script")/.."

end_checks() {
  kill -TERM -- "-$checks" 2>/dev/null || true
  for _ in {1..50}; do
    kill -0 -- "-$checks" 2>/dev/null || break
    sleep 0.2
  done
  kill -KILL -- "-$checks" 2>/dev/null || true
  rm -rf "$TMPDIR"
}

if [ "${CHECKS_PARENT:-}" != "$PPID" ]; then
  TMPDIR=$(mktemp -d)
  # Servers that give up root work in it too.
  chmod 1777 "$TMPDIR"
  CHECKS_PARENT=$$ TMPDIR=$TMPDIR setsid setpriv --pdeathsig TERM bash "$script" "$@" &
  checks=$!
  trap end_checks EXIT
  wait "$checks"
  exit
fi
# For when the parent is killed, and so cannot do it.
trap 'trap "" TERM; kill 0' EXIT

export SCARF_ANALYTICS=false REDOCLY_TELEMETRY=off REDOCLY_SUPPRESS_UPDATE_NOTICE=true
unset DATABASE_URL TEST_DATABASE_URL

step() { printf '\n== %s (at %d s)\n' "$*" "$SECONDS"; }

install_and_build() {
  bash scripts/apt-install.sh curl git g++ make python3
  # SQLite compiles sooner at -O1, and no test is timed.
  CFLAGS=-O1 CXXFLAGS=-O1 JOBS=max bash scripts/npm-retry.sh ci
}

# Takes a background job's id and its log, and gives the job's status.
wait_and_show() {
  local status=0
  wait "$1" || status=$?
  cat "$2"
  return "$status"
}
