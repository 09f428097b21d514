#!/bin/sh
# The Python package as users get it: from make install, and from pip in a fresh virtual environment.
# shellcheck source=tests/support/tap.sh
. "${srcdir:?}/tests/support/tap.sh"
skip_if_quick
if [ "${PYTHON:-no}" = no ] || is_sanitized; then
  echo "1..0 # SKIP needs Python, and a build without sanitizers" && exit 0
fi

# works PYTHON FOLDER: the package in FOLDER proves a verdict with its own library and checker.
works() {
  PATH=/nowhere "$1" -c 'import drover, os, sys
assert drover.solve(drover.generate("butterfly")).certificate.check()
assert "<svg" in drover.generate("line", 2)._repr_svg_()
for name in ("libdrover.so", "drover-check", "py.typed"):
    path = os.path.realpath(os.path.join(drover.__path__[0], name))
    assert path.startswith(os.path.realpath(sys.argv[1])) and os.path.exists(path), path' "$2"
}

make_in_root() {
  ${MAKE:-make} -s -C "$builddir" "$1" COQC=false DESTDIR="$scratch/root"
}
installs_with_make() {
  make_in_root install && package=$(dirname "$(find "$scratch/root" -name py.typed)") &&
    (export PYTHONPATH="${package%/*}" && works "$PYTHON" root)
}
check "make install" installs_with_make
uninstalls() {
  [ -d "$package" ] && make_in_root uninstall && [ ! -e "$package" ]
}
check "make uninstall" uninstalls
folder_under() {
  "$PYTHON" "$srcdir/src/python/installation.py" folder "$1" | grep -x 'lib/python3\.[0-9]*/site-packages'
}
check "a prefix that Python does not search gets the usual folder" folder_under /opt/elsewhere

# pip_install FOLDER WHAT: with the system's setuptools and wheel, so that nothing is downloaded.
pip_install() {
  "$PYTHON" -m venv --system-site-packages "$1" &&
    CFLAGS=-O0 "$1/bin/pip" install --no-build-isolation --no-index --no-cache-dir "$2"
}
installs_with_pip() {
  pip_install "$1" "$2" && works "$scratch/$1/bin/python" "$1" && "$1/bin/pip" show drover-population
}
names_what_is_missing() {
  (export PKG_CONFIG_LIBDIR=/nowhere PKG_CONFIG_PATH='' &&
    gives 1 'apt-get install libglib2.0-dev libgraphviz-dev' pip_install lacking ./checkout/src/python)
}

if "$PYTHON" -c 'import ensurepip, setuptools, wheel' && git clone -q "$srcdir" checkout; then
  check "pip install, without the headers of GLib and Graphviz" names_what_is_missing
  check "pip install, from a checkout" installs_with_pip from-checkout ./checkout/src/python
  check "pip leaves the checkout clean" test -z "$(git -C checkout status --porcelain)"
  check "pip install, from a git URL" installs_with_pip from-git "git+file://$scratch/checkout#subdirectory=src/python"
else
  skip "pip install" "needs venv, setuptools, wheel and a git checkout"
fi
finish
