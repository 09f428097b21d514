#!/bin/sh
# Makes ./configure. A release tarball has it already.
set -eu
cd "$(dirname "$0")"
mkdir -p build-aux
exec autoreconf --install --warnings=all
