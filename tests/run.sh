#!/bin/sh
# Installs what the tests need, builds Drover and runs them. Only with --all do the property tests
# have all their cases, and do the tests run that need LaTeX, wait for limits or read reference material.
set -eu
cd "$(dirname "$0")/.."
case $* in
--all) sh tests/build.sh jq parallel strace poppler-utils texlive-latex-base texlive-pictures git \
  python3-venv python3-setuptools python3-wheel python3-numpy python3-scipy python3-networkx \
  python3-nbclient python3-ipykernel ;;
'') sh tests/build.sh jq && export DROVER_TEST_QUICK=1 ;;
*) echo "Usage: sh tests/run.sh [--all]" >&2 && exit 2 ;;
esac
make -s -C build -j"$(nproc)" check VERBOSE=1 AM_COLOR_TESTS=no
