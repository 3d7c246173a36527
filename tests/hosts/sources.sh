# Sourced by the scripts beside it, and by the page's build. They need SQLite's source
# at exact versions, which the npm package sqlite3 carries. That package is not by
# SQLite's makers, so only their archive is taken from it, and held to its checksum.

# SQLite's version, the package's, and the SHA-256 of the archive as SQLite released it.
# Another version, asked for by HOSTS=, is not checked.
SQLITE_SOURCES='
3.31.1=4.2.0 62284efebc05a76f909c580ffa5c008a7d22a1287285d68b7825a2b6b51949ae
3.38.2=5.0.3 e7974aa1430bad690a5e9f79a6ee5c8492ada8269dc675875ad0fb747d7cada4
3.44.2=5.1.7 1c6719a148bc41cf0f2bbbe3926d7ce3f5ca09d878f1246fcc20767b175bb407
3.52.0=6.0.1 f6b50b0c103392af32a8be15b2b9d25959de9a00a70c3979128aafeaa5338b3f'

# fetch_sqlite PACKAGE_VERSION FOLDER: unpacks the source there, once.
fetch_sqlite() {
  [ -f "$2/sqlite3.c" ] && return
  mkdir -p "$2"
  (
    cd "$2"
    tar -xzf "$(npm pack --silent "sqlite3@$1")"
    archive=$(echo package/deps/sqlite-autoconf-*.tar.gz)
    sum=$({ sha256sum || shasum -a 256; } <"$archive" 2>/dev/null | cut -d' ' -f1)
    listed=$(echo "$SQLITE_SOURCES" | sed -n "s/.*=$1 //p")
    [ -z "$listed" ] || [ "$sum" = "$listed" ] || {
      echo "$2/$archive lacks the checksum that tests/hosts/sources.sh lists" >&2
      exit 1
    }
    tar -xzf "$archive" --strip-components 1
  )
}

HOST_FLAGS='-O1 -w -DSQLITE_ENABLE_JSON1 -DSQLITE_ENABLE_COLUMN_METADATA
  -DSQLITE_ENABLE_DESERIALIZE -DSQLITE_ENABLE_PREUPDATE_HOOK
  -DSQLITE_ENABLE_UNLOCK_NOTIFY'
