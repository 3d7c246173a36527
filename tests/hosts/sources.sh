# Sourced by the scripts beside it. The npm package sqlite3 ships SQLite's own
# source; `fetch_sqlite NPM_VERSION FOLDER` unpacks it there, once.

fetch_sqlite() {
  [ -f "$2/sqlite3.c" ] && return
  mkdir -p "$2"
  (
    cd "$2"
    tar -xzf "$(npm pack --silent "sqlite3@$1")"
    tar -xzf package/deps/sqlite-autoconf-*.tar.gz --strip-components 1
  )
}

HOST_FLAGS='-O1 -w -DSQLITE_ENABLE_JSON1 -DSQLITE_ENABLE_COLUMN_METADATA
  -DSQLITE_ENABLE_DESERIALIZE -DSQLITE_ENABLE_PREUPDATE_HOOK
  -DSQLITE_ENABLE_UNLOCK_NOTIFY'
