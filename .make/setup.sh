#!/bin/sh
# Installs whichever of the compiler, sqlite3, its headers, Tcl, Tcl's sqlite3
# package and Python is missing. Run it through `make setup`.
set -eu

has() { command -v "$1" >/dev/null 2>&1; }
compiles() { echo "#include <$1>" | $CC $INCLUDES -E - >/dev/null 2>&1; }
in_tcl() { echo "exit [catch {package require $1}]" | "$TCLSH" >/dev/null 2>&1; }

is_present() {
  case $1 in
  compiler) compiles stdlib.h ;;
  shell) "$SQLITE3" :memory: '.help load' 2>/dev/null | grep -q '^\.load' ;;
  headers) compiles sqlite3ext.h ;;
  tcl) in_tcl 'Tcl 8.6-' ;;
  binding) in_tcl sqlite3 ;;
  python) "$PYTHON" -c 'import csv, sys; sys.exit(sys.hexversion < 0x3070000)' 2>/dev/null ;;
  esac
}

# What each need is called: in words, by apt, by dnf and by Homebrew.
name_of() {
  case $1 in
  compiler) row='a C compiler|gcc libc6-dev|gcc|gcc' ;;
  shell) row='the sqlite3 shell|sqlite3|sqlite|sqlite' ;;
  headers) row="SQLite's headers|libsqlite3-dev|sqlite-devel|sqlite" ;;
  tcl) row='Tcl 8.6 or later|tcl|tcl|tcl-tk' ;;
  binding) row="Tcl's sqlite3 package|libsqlite3-tcl|sqlite-tcl|tcl-tk" ;;
  python) row='Python 3.7 or later|python3|python3|python' ;;
  esac
  echo "$row" | cut -d'|' -f"$2"
}

missing() {
  for need in compiler shell headers tcl binding python; do
    is_present $need || name_of $need "$1"
  done
}

as_root() {
  if [ "$(id -u)" = 0 ] || ! has sudo; then "$@"; else sudo "$@"; fi
}

[ -n "$(missing 1)" ] || exit 0
if has apt-get; then
  as_root apt-get update -qq || true # One stale source need not stop the rest
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y $(missing 2) || true
elif has dnf; then
  as_root dnf install -y $(missing 3) || true
elif has brew; then
  brew install $(missing 4 | sort -u) || true
fi

[ -n "$(missing 1)" ] || exit 0
echo 'Please install these, then run make again:' >&2
missing 1 | sed 's/^/  /' >&2
exit 1
