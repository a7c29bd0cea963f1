#!/bin/sh
# Runs a command with TSGONEST_TEST_POSTGRES_URL set to a throwaway PostgreSQL server on loopback.
set -eu
[ $# -gt 0 ] || { echo "usage: $0 COMMAND [ARGUMENT...]" >&2; exit 2; }

initdb=$(ls /usr/lib/postgresql/*/bin/initdb 2>/dev/null | sort -V | tail -n 1)
[ -n "$initdb" ] || initdb=$(command -v initdb) || {
  echo "$0: PostgreSQL is not installed: there is no initdb in /usr/lib/postgresql/*/bin or on the PATH." >&2
  exit 1
}
bin=$(dirname "$initdb")
# Not under TMPDIR, which the postgres user may be unable to enter.
folder=$(mktemp -d /tmp/tsgonest-postgres.XXXXXX)

# PostgreSQL refuses to run as root.
as_owner() {
  if [ "$(id -u)" -eq 0 ]; then (cd "$folder" && runuser -u postgres -- "$@"); else "$@"; fi
}

stop() {
  [ ! -f "$folder/data/postmaster.pid" ] || as_owner "$bin/pg_ctl" -D "$folder/data" -m immediate -s stop || true
  rm -rf "$folder"
}
trap stop EXIT
trap 'exit 129' HUP
trap 'exit 130' INT
trap 'exit 143' TERM

password=$(node -p "require('node:crypto').randomUUID()")
port=$(node -e "const probe = require('node:net').createServer().listen(0, '127.0.0.1', () => {
  console.log(String(probe.address().port));
  probe.close();
})")
echo "$password" >"$folder/password"
[ "$(id -u)" -ne 0 ] || chown -R postgres "$folder"

as_owner "$bin/initdb" -D "$folder/data" -U postgres --pwfile="$folder/password" -A scram-sha-256 \
  -E UTF8 --locale=C --no-sync >/dev/null
as_owner "$bin/pg_ctl" -D "$folder/data" -l "$folder/log" -s -w start \
  -o "-p $port -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c fsync=off" || {
  cat "$folder/log" >&2
  exit 1
}

TSGONEST_TEST_POSTGRES_URL="postgres://postgres:$password@127.0.0.1:$port/postgres" "$@"
