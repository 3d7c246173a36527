#!/bin/sh
# platforms.sh BUILD EXTENSION: cross-compiles the extension and a sqlite3 shell,
# runs them under an emulator, and compares what they print with this machine's
# results: the tour, the recipes, the seeded draws and a stored costs blob.
#
# Needs Debian's gcc-aarch64-linux-gnu, qemu-user, gcc-mingw-w64-x86-64 and wine.
set -eu
. tests/hosts/sources.sh
build=$(cd "$1" && pwd) extension=$2
source=$build/hosts/3.44.2
fetch_sqlite 5.1.7 "$source"

script() {
  cat tests/tour/*.sql
  sed 's/|.*/);/; s/^/SELECT rgs FROM random_partitions(/' tests/fixtures/draws.txt
  echo "SELECT * FROM best_partitions(3, x'$(sed 's/#.*//' tests/fixtures/costs-1.hex | tr -d ' \n')');"
  echo 'SELECT partition_count(1000), partition_count(700, NULL, 2);'
  echo 'SELECT * FROM random_partitions(300, 40, 2, 2, 1);'
  for recipe in sql/*.sql; do
    printf '.open :memory:\n.load %s\n' "$1"
    cat "$recipe"
  done
}

# results EXTENSION SHELL...
results() {
  library=$1
  shift
  script "$library" | (cd sql && "$@" -bail -cmd ".load $library" :memory:) | tr -d '\r'
}

# compare NAME SYSTEM COMPILER LIBRARIES EMULATOR...
compare() {
  name=$1 folder=$build/$1 system=$2 compiler=$3 libraries=$4
  shift 4
  $MAKE -s BUILD="$folder" SYSTEM="$system" CC="$compiler" CPPFLAGS="-I$source"
  [ -f "$folder/sqlite3.exe" ] || $compiler $HOST_FLAGS "$source/shell.c" \
    "$source/sqlite3.c" -o "$folder/sqlite3.exe" $libraries
  results "$folder/set_partitions" "$@" "$folder/sqlite3.exe" >"$folder/results.txt"
  diff "$build/native-results.txt" "$folder/results.txt"
  echo "$name: $(wc -l <"$folder/results.txt") lines equal this machine's"
}

results "$PWD/$extension" sqlite3 >"$build/native-results.txt"
compare aarch64 Linux aarch64-linux-gnu-gcc '-lm -ldl -pthread' \
  qemu-aarch64 -L /usr/aarch64-linux-gnu
aarch64-linux-gnu-objdump -d "$build/aarch64/obj/core/best/kernel.o" |
  grep -q 'fadd.*\.2d' || { echo 'The kernel is not vectorised on aarch64' >&2; exit 1; }
compare windows Windows x86_64-w64-mingw32-gcc '' \
  env WINEPREFIX="$build/windows/wine" WINEDEBUG=-all wine
