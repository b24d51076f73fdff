#!/usr/bin/env bash
# Installs those of the named Debian packages that are missing.
set -euo pipefail

# One at a time: checks run side by side, and apt fails rather than wait. No service that apt starts gets the lock.
[ -n "${HAS_APT_TURN:-}" ] || HAS_APT_TURN=1 exec flock --close "$0" bash "$0" "$@"

missing=()
for package in "$@"; do
  [ "$(dpkg-query -W -f='${db:Status-Status}' "$package" 2>/dev/null)" = installed ] || missing+=("$package")
done
[ ${#missing[@]} -gt 0 ] || exit 0

as_root=()
[ "$(id -u)" = 0 ] || as_root=(sudo)
"${as_root[@]}" apt-get update -qq -o Acquire::Retries=5
"${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq -o Acquire::Retries=5 \
  --no-install-recommends "${missing[@]}"
