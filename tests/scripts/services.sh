# shellcheck shell=bash
# Throwaway servers for the tests, on loopback. They end with the shell that started them.

postgres_programs() {
  local folder
  for folder in "$(dirname "$(command -v initdb)")" /usr/lib/postgresql/*/bin /opt/homebrew/opt/postgresql*/bin; do
    [[ -x $folder/initdb && -x $folder/pg_ctl ]] && echo "$folder" && return
  done
  return 1
}

# PostgreSQL refuses to run as root.
as_unprivileged() {
  if ((EUID == 0)); then (cd / && runuser --user nobody -- "$@"); else "$@"; fi
}

free_port() {
  need_node >&2
  node -e 'const s = require("net").createServer().listen(0, "127.0.0.1", () => {
    console.log(String(s.address().port)); s.close() })'
}

stop_postgres() {
  as_unprivileged "$TILEJAM_TEST_POSTGRES_BIN/pg_ctl" stop --silent --mode immediate --pgdata "$postgres_folder/data"
  rm -rf "$postgres_folder"
}

# Exports TILEJAM_TEST_NATS_BIN. Each cluster test starts a server of its own, as some restart it.
need_nats() {
  PATH=$PATH:/usr/sbin
  has nats-server || apt_install nats-server || brew_install nats-server ||
    fail "nats-server is missing. Install it from https://nats.io/download"
  TILEJAM_TEST_NATS_BIN=$(command -v nats-server)
  export TILEJAM_TEST_NATS_BIN
}

# Exports TILEJAM_TEST_PGBOUNCER_BIN. Each test that needs one starts its own.
need_pgbouncer() {
  PATH=$PATH:/usr/sbin
  has pgbouncer || apt_install pgbouncer || brew_install pgbouncer ||
    fail "PgBouncer is missing. Install it from https://www.pgbouncer.org"
  TILEJAM_TEST_PGBOUNCER_BIN=$(command -v pgbouncer)
  export TILEJAM_TEST_PGBOUNCER_BIN
}

# Exports TILEJAM_TEST_POSTGRES, unless it is set, and TILEJAM_TEST_POSTGRES_BIN.
start_postgres() {
  [[ -z ${TILEJAM_TEST_POSTGRES:-} ]] || return 0
  postgres_programs >/dev/null || apt_install postgresql || brew_install postgresql@17 || true
  TILEJAM_TEST_POSTGRES_BIN=$(postgres_programs) ||
    fail "PostgreSQL is missing. Install it, or set TILEJAM_TEST_POSTGRES to a server's URL"
  has openssl || apt_install openssl || fail "openssl is missing, which makes the tests' certificates"
  local port
  port=$(free_port)
  postgres_folder=$(mktemp -d /tmp/tilejam-postgres.XXXXXX)
  ((EUID != 0)) || chown nobody "$postgres_folder"
  as_unprivileged "$TILEJAM_TEST_POSTGRES_BIN/initdb" --pgdata "$postgres_folder/data" --username tilejam \
    --auth trust --encoding UTF8 --locale C --no-sync >/dev/null
  trap stop_postgres EXIT
  as_unprivileged "$TILEJAM_TEST_POSTGRES_BIN/pg_ctl" start --silent --wait --pgdata "$postgres_folder/data" \
    --log "$postgres_folder/log" --options "-h 127.0.0.1 -p $port -k '' -c max_connections=300"
  export TILEJAM_TEST_POSTGRES=postgres://tilejam@127.0.0.1:$port/postgres TILEJAM_TEST_POSTGRES_BIN
}
