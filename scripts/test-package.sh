#!/usr/bin/env bash
# Installs the last commit outside the checkout, from a tarball and from its git URL, and uses each.
set -euo pipefail
cd "$(dirname "$0")/.."
source scripts/smoke.sh
checkout=$PWD
work=$(mktemp -d)
server=
trap '[ -z "$server" ] || kill -- "-$server"; rm -rf "$work"' EXIT
# SQLite is compiled several times here, and its speed does not matter.
export SCARF_ANALYTICS=false CFLAGS=-O0 CXXFLAGS=-O0

# From a clone, since packing builds anew, and other checks may be running the checkout's build.
git clone --quiet . "$work/clone"
ln -s "$checkout/node_modules" "$work/clone/node_modules"
(cd "$work/clone" && npm pack --silent --pack-destination "$work" >/dev/null)
for source in "$work"/carrel-*.tgz "git+file://$checkout#$(git rev-parse HEAD)"; do
  cd "$(mktemp -d -p "$work")"
  echo '{"type": "module"}' >package.json
  bash "$checkout/scripts/npm-retry.sh" install "$source"

  port=$(free_port)
  # In a process group of its own, since npx does not hand every signal on.
  set -m
  PORT=$port LOG_LEVEL=warn npx --no carrel &
  server=$!
  set +m
  wait_until_ready "http://127.0.0.1:$port"
  file_a_reading "http://127.0.0.1:$port"
  expect_the_reading "http://127.0.0.1:$port"
  kill -- "-$server"
  wait "$server" || true
  server=

  cat >use.ts <<'TS'
import type { components } from 'carrel';
export const kind: components['schemas']['Reading']['kind'] = 'book';
// @ts-expect-error There is no such kind.
export const wrong: components['schemas']['Reading']['kind'] = 'film';
TS
  "$checkout/node_modules/.bin/tsc" --noEmit --strict --module nodenext use.ts
  find node_modules -mindepth 1 -maxdepth 1 ! -name carrel -exec rm -rf {} +
  node -e "import('carrel')" || fail 'importing the types loads the server'
  node -e "require('carrel/openapi.json'); require('carrel/openapi.generators.json')" || fail 'an OpenAPI document is missing'
  echo "Installed and served from ${source##*/}."
done
