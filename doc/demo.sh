#!/bin/sh
# Installs what Drover needs, builds it, solves an example and checks the certificate.
set -eu
cd "$(dirname "$0")/.."
sh tests/build.sh
set -x
build/drover solve doc/examples/force-one.nfa -c build/force-one.cert
build/drover-check build/force-one.cert doc/examples/force-one.nfa
