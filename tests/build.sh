#!/bin/sh
# Builds Drover in the folder build, after installing the Debian packages that it needs and those
# named as arguments. CONFIGURE_FLAGS go to configure.
set -eu
cd "$(dirname "$0")/.."

missing=
if command -v dpkg-query >/dev/null; then
  for package in gcc libc6-dev make autoconf automake libtool pkg-config libglib2.0-dev \
    libgraphviz-dev graphviz fonts-dejavu-core python3 "$@"; do
    dpkg-query -W -f '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' ||
      missing="$missing $package"
  done
  # Only Debian's own Python sees the modules that are installed here.
  export PYTHON="${PYTHON:-/usr/bin/python3}"
fi
if [ -n "$missing" ]; then
  echo "Installing the missing packages:$missing"
  as_root=
  [ "$(id -u)" = 0 ] || as_root=sudo
  $as_root apt-get update -qq
  # shellcheck disable=SC2086
  $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends $missing >/dev/null
fi

echo "Building in $(pwd)/build"
[ -x configure ] || ./autogen.sh 2>&1 | grep -v -e installing -e libtoolize || [ -x configure ]
mkdir -p build
cd build
# shellcheck disable=SC2086
[ -f Makefile ] || ../configure --quiet CFLAGS="${CFLAGS:--O2 -pipe}" ${CONFIGURE_FLAGS:-}
make -s -j"$(nproc)" V=0 >/dev/null
