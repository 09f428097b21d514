#!/bin/sh
# make fuzz: builds the targets with clang and runs each parser under ASan and UBSan.
# FUZZ_SECONDS (600) is the time for each, and FUZZ_PARSERS picks some. Findings go to fuzz/findings;
# once fixed, an input belongs in tests/fuzz/found, under its format's extension.
set -eu
srcdir=$(cd "${srcdir:?}" && pwd)
# shellcheck source=tests/fuzz/inputs.sh
. "$srcdir/tests/fuzz/inputs.sh"
sanitize='-g -O1 -fsanitize=fuzzer-no-link,address,undefined -fno-sanitize-recover=all'

fuzz_one() {
  target=readers
  [ "$1" != checker ] || target=checker
  mkdir -p "fuzz/corpus/$1" fuzz/findings
  inputs_for "$1" | while read -r input; do cp -f "$input" "fuzz/corpus/$1"; done
  status=0
  LSAN_OPTIONS="suppressions=$srcdir/tests/support/leaks.txt" PARSER=$1 "fuzz/$target" \
    -max_total_time="${FUZZ_SECONDS:-600}" -max_len=4096 -timeout=10 \
    -artifact_prefix="fuzz/findings/$1-" "fuzz/corpus/$1" >"fuzz/$1.log" 2>&1 || status=1
  echo "$1: $(grep -aE '^Done|^SUMMARY|^Bail out' "fuzz/$1.log" | head -n 1)"
  return $status
}

if [ $# -gt 0 ]; then
  fuzz_one "$1"
  exit
fi

mkdir -p fuzz/build
[ -f fuzz/build/Makefile ] || (cd fuzz/build && "$srcdir/configure" --quiet CC=clang CFLAGS="$sanitize")
make -s -C fuzz/build -j"$(nproc)" libcore.a
for target in readers checker; do
  # shellcheck disable=SC2046,SC2086
  clang $sanitize -fsanitize=fuzzer -I"$srcdir" "$srcdir/tests/fuzz/$target.c" -o "fuzz/$target" \
    "$srcdir/tests/support/embedded_checker.c" \
    fuzz/build/libcore.a $(pkg-config --cflags --libs glib-2.0 libcgraph) -lm
done
echo "${FUZZ_PARSERS:-$parsers}" | srcdir=$srcdir xargs -n 1 -P "$(nproc)" sh "$0"
