#!/bin/sh
# hosts.sh BUILD EXTENSION: builds other versions of SQLite and runs the suite on
# each. Then the other way round: the extension, built against each version's
# headers, must give the same results on the system's SQLite.
set -eu
. tests/hosts/sources.sh
build=$1 extension=$2
tour() { cat tests/tour/*.sql | sqlite3 -bail -cmd ".load $1" :memory:; }

for pair in ${HOSTS:-$(echo "$SQLITE_SOURCES" | cut -d' ' -f1)}; do
  version=${pair%=*}
  host=$(cd "$build" && pwd)/hosts/$version
  fetch_sqlite "${pair#*=}" "$host"
  if [ ! -x "$host/sqlite3" ]; then
    $CC $HOST_FLAGS -I"$host" -fPIC -shared -Wl,-soname,libsqlite3.so.0 \
      "$host/sqlite3.c" tests/hosts/older.c -o "$host/libsqlite3.so.0" -lm -ldl -pthread
    $CC $HOST_FLAGS "$host/shell.c" "$host/libsqlite3.so.0" -o "$host/sqlite3" -lm
  fi
  (
    export LD_LIBRARY_PATH="$host" SQLITE3="$host/sqlite3"
    loaded=$(echo 'package require sqlite3; puts [sqlite3 -version]' | $TCLSH)
    [ "$loaded" = "$version" ] || { echo "Tcl loads $loaded, not $version" >&2; exit 1; }
    printf 'SQLite %s: ' "$version"
    $TCLSH tests/all.tcl "$extension" ${TESTS:-}
  )
  make -s BUILD="$host/build" CPPFLAGS="-I$host" CFLAGS=-O1
  [ "$(tour "$host/build/set_partitions")" = "$(tour "$extension")" ]
done
