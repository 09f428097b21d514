#!/bin/sh
# Runs a file of Python tests against the package in the build folder.
case ${CFLAGS:-} in
*sanitize*) echo "1..0 # SKIP Python cannot load a sanitized library" && exit 0 ;;
esac
[ "${PYTHON:-no}" != no ] || { echo "1..0 # SKIP needs Python" && exit 0; }
PYTHONPATH=$(pwd)/python:${srcdir:?}/tests/support PATH=$(pwd):$PATH exec "$PYTHON" -B "$1"
