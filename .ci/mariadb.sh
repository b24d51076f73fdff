source scripts/smoke.sh

# Sets mariadb_url: to the local server if root may use it, or else to a temporary one that stops with the script.
find_or_start_mariadb() {
  bash scripts/apt-install.sh mariadb-server mariadb-client
  local port=${MARIADB_PORT:-3306} mariadb_folder
  if ! mariadb --no-defaults -h 127.0.0.1 -P "$port" -u root -e 'SELECT 1' >/dev/null 2>&1; then
    port=$(free_port)
    mariadb_folder=$(mktemp -d)
    local options=(--no-defaults --datadir="$mariadb_folder/data" --user="$(id -un)")
    mariadb-install-db "${options[@]}" --auth-root-authentication-method=normal >/dev/null
    PATH=$PATH:/usr/sbin mariadbd "${options[@]}" --bind-address=127.0.0.1 --port="$port" \
      --socket="$mariadb_folder/socket" 2>"$mariadb_folder/log" &
    mariadb-admin --no-defaults -h 127.0.0.1 -P "$port" -u root --wait=20 --silent ping
  fi
  mariadb_url=mysql://root@127.0.0.1:$port/mysql
}
