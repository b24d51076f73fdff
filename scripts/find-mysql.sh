#!/usr/bin/env bash
# Prints the folder that holds `mysqld`, `mysql` and `mysqldump` of a MySQL version, such as 8.4.
# It looks in MYSQL_PATH, which lists folders as PATH does, then in PATH, and else installs conda-forge's build.
set -euo pipefail
version=${1:?Name a version, such as 8.4}
[[ $version =~ ^[0-9]+\.[0-9]+(\.[0-9]+)?$ ]] || { echo "\"$version\" is no MySQL version, such as 8.4." >&2; exit 2; }
cache=${XDG_CACHE_HOME:-$HOME/.cache}/carrel/mysql-$version

has_version() { [[ $("$1/mysqld" --version 2>/dev/null) == *" Ver $version"[.\ -]* ]]; }

IFS=: read -ra folders <<<"${MYSQL_PATH:-}:$PATH:/usr/sbin"
for folder in "${folders[@]}"; do
  if [ -n "$folder" ] && has_version "$folder"; then exec realpath "$folder"; fi
done

# Tests that run side by side install it once, and an installation that was cut off is done again.
mkdir -p "$(dirname "$cache")"
exec 9>"$cache.lock"
flock 9
if [ ! -f "$cache/installed" ]; then
  if ! command -v micromamba >/dev/null; then
    echo "MySQL $version was not found. Name the folder of its mysqld in MYSQL_PATH, or install micromamba." >&2
    exit 1
  fi
  rm -rf "$cache"
  micromamba create --yes --quiet --prefix "$cache" --override-channels --channel conda-forge \
    "mysql-server=$version" "mysql-client=$version" >&2
  touch "$cache/installed"
fi
echo "$cache/bin"
