#!/bin/sh
# setup-web.sh FOLDER: installs whichever of Emscripten, Node.js, npm, Chromium,
# Firefox and Poppler is missing, and then the page's npm packages. Run it through
# `make setup-web`.
set -eu

NODE_VERSION=20

has() { command -v "$1" >/dev/null 2>&1; }

as_root() {
  if [ "$(id -u)" = 0 ] || ! has sudo; then "$@"; else sudo "$@"; fi
}

missing_to_build() {
  has "$EMCC" || echo emscripten
  has node || echo nodejs
  has npm || echo npm
}

missing_to_test() {
  has "${CHROMIUM:-chromium}" || echo chromium
  has "${FIREFOX:-firefox-esr}" || echo firefox-esr
  has pdftotext || echo poppler-utils
}

wanted=$(missing_to_build && missing_to_test)
if [ -n "$wanted" ] && has apt-get; then
  as_root apt-get update -qq || true # One stale source need not stop the rest
  as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq \
    --no-install-recommends $wanted || true
fi
if [ -n "$(missing_to_build)" ]; then
  echo 'Please install these, then run make again:' $(missing_to_build) >&2
  exit 1
fi
[ -z "$(missing_to_test)" ] ||
  echo 'To test the page, install' $(missing_to_test) \
    '(or set CHROMIUM and FIREFOX to their paths).' >&2

cd "$1"
[ -n "$(find node_modules/.package-lock.json -newer package-lock.json 2>/dev/null)" ] ||
  npm ci --no-audit --no-fund

# Debian 12's Node.js is too old for the tools. conda-forge's then goes beside them.
if ! PATH="node_modules/.bin:$PATH" node -e \
  "process.exit(+(parseInt(process.versions.node) < $NODE_VERSION))"; then
  has micromamba || {
    echo "The page needs Node.js $NODE_VERSION or later, not $(node --version)." \
      'Install it, or micromamba to fetch it, then run make again.' >&2
    exit 1
  }
  micromamba create -q -y -p "$PWD/node_modules/.node" --override-channels \
    -c conda-forge "nodejs=$NODE_VERSION"
  ln -sf ../.node/bin/node node_modules/.bin/node
fi
