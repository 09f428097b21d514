#!/bin/sh
# Installs what the tests need, builds Drover and runs them.
set -eu
cd "$(dirname "$0")/.."
sh tests/build.sh jq parallel strace poppler-utils texlive-latex-base texlive-pictures
make -s -C build -j"$(nproc)" check VERBOSE=1 AM_COLOR_TESTS=no
