#!/usr/bin/env bash
# Builds the first release into build/release, unless it is there. It runs on the checkout's node_modules,
# which is why @fastify/helmet is among the dev dependencies.
set -euo pipefail
cd "$(dirname "$0")/.."
release=b88efb12d47b03960cc7c71c65196d06d0cdc832

[ ! -f build/release/dist/main.js ] || exit 0
if ! git cat-file -e "$release" 2>/dev/null; then
  echo "This checkout lacks the release's commit, $release. Try: git fetch --unshallow" >&2
  exit 1
fi

# Moved into place last, so that a build that was cut short is not taken for a whole one.
partial=build/release.partial
rm -rf "$partial" build/release
mkdir -p "$partial"
git archive "$release" package.json tsconfig.json src types postman | tar -x -C "$partial"
# Unchecked, since newer typings of its dependencies may no longer fit code that cannot change.
node_modules/.bin/tsc -p "$partial" --noCheck
mv "$partial" build/release
