#!/bin/sh
# The installed tree, and the manual: its commands run, and print what it shows.
# shellcheck source=tests/support/tap.sh
. "${srcdir:?}/tests/support/tap.sh"

as_pattern() {
  printf '%s\n' "$1" | sed 's/[][\.*^$]/\\&/g; s/\\\.\\\.\\\./.*/g'
}

# Each "$ " line of a console block is run, and each line below it must be in its output. A line
# of "..." stands for lines that are left out, and "..." within a line for text that varies.
console_blocks_hold() {
  rm -rf sandbox && cp -R "$examples" sandbox && chmod -R u+w sandbox || return 1
  awk '/^```/ { inside = /console/; next } inside' "$1" >lines
  grep -q '^\$ ' lines || return 1
  while IFS= read -r line; do
    case $line in
    '$ '*)
      echo "$line"
      (cd sandbox && sh -c "${line#\$ }" </dev/null) >output 2>&1
      status=$?
      if [ $status -gt 1 ]; then cat output && return 1; fi
      ;;
    ...) ;;
    *...*) grep -qx -- "$(as_pattern "$line")" output || { echo "missing: $line" && cat output && return 1; } ;;
    *) grep -qxF -- "$line" output || { echo "missing: $line" && cat output && return 1; } ;;
    esac
  done <lines
}

links_resolve() {
  grep -o '](\([^)#:]*\)[)#]' "$1" | sed 's/^](//; s/.$//' | while read -r link; do
    [ -e "$(dirname "$1")/$link" ] || { echo "$link" && return 1; }
  done
}

for page in "$srcdir/README.md" "$srcdir"/doc/*.md; do
  check "the links of $(basename "$page")" links_resolve "$page"
  if grep -q '^```console' "$page"; then
    check "the commands of $(basename "$page")" console_blocks_hold "$page"
  fi
done

paths_exist() {
  # shellcheck disable=SC2016
  grep -ohE '`(src|cert|viz|tests|checker)/[A-Za-z0-9_./-]*`' "$srcdir"/doc/*.md | tr -d '`' | while read -r path; do
    [ -e "$srcdir/$path" ] || { echo "$path" && return 1; }
  done
}
check "the files that the manual names exist" paths_exist

completes() {
  # shellcheck disable=SC2016
  bash -c '. "$0"; COMP_WORDS=(drover "$@"); COMP_CWORD=$#; _drover; echo "${COMPREPLY[*]}"' "$srcdir/doc/drover.bash" "$@"
}
check "completion: a command" opens_with 0 'solve simulate' completes s
check "completion: an option" opens_with 0 '--maximal' completes solve --max
check "completion: a family" opens_with 0 'butterfly bottleneck beside' completes generate b
check "completion: a figure" opens_with 0 'model miss' completes draw m
check "completion: a format to read" opens_with 0 'dot drn' completes solve --from d
check "completion: a format to write" opens_with 0 'html tex' completes explain --to ''
check "completion: a word" opens_with 0 'lose stay' completes plan --missing ''

woven() {
  awk -f "$srcdir/doc/weave.awk" "$srcdir/checker/drover-check.c" >woven.html &&
    [ "$(grep -c '<h[23] id=' woven.html)" = "$(grep -c '<li.*<a href="#' woven.html)" ] &&
    grep -qF '#include &lt;errno.h&gt;' woven.html && grep -qF '<i>M</i>(<i>s</i>,' woven.html && ! grep -F '$' woven.html
}
check "the checker weaves" woven

install_here() {
  ${MAKE:-make} -s -C "$builddir" install COQC=false DESTDIR="$scratch/root" &&
    for file in drover drover-check drover.h drover.pc drover.1 drover-check.1 force-one.nfa checker.html; do
      find root -name $file | grep . || return 1
    done
}
check "make install" install_here
libdir=$(dirname "$(find "$scratch/root" -name 'libdrover.so' | head -n 1)")

exports_the_header() {
  nm -D --defined-only "$libdir/libdrover.so" | awk '{ print $3 }' | sort >exported
  grep -oE 'drover_[a-z_]+\(' "$srcdir/src/api/drover.h" | tr -d '(' | sort -u | diff - exported
}
check "the library exports its header and nothing else" exports_the_header

# build_client PROGRAM SOURCE...: against the installed library.
build_client() {
  program=$1
  shift
  prefix=$scratch/root$(sed -n 's/^prefix=//p' "$libdir/pkgconfig/drover.pc")
  # shellcheck disable=SC2046,SC2086
  ${CC:-cc} ${CFLAGS:-} -Wall -Wextra -Werror "$@" -o "$program" \
    -I"$prefix/include" -L"$libdir" $(PKG_CONFIG_PATH=$libdir/pkgconfig pkg-config --cflags --libs drover)
}
export LD_LIBRARY_PATH="$libdir"

first_example_runs() {
  rm -f proof.cert
  awk '/^```/ { if (inside) exit; inside = /```c$/; next } inside' "$1" >example.c
  build_client example example.c && opens_with 1 uncontrollable ./example && drover-check proof.cert
}
check "the manual's example program" first_example_runs "$srcdir/doc/library.md"
check "the released example program" first_example_runs "$data/released/library.md"
check "and its figure" grep -q stuck trap.svg

# The later blocks of C become the functions of one program, which must print the blocks of text.
short_examples_hold() {
  awk 'BEGIN { print "#include <drover.h>\n#include <stdio.h>" }
    /^```c$/ { if (blocks++) { inside = "c"; print "static void example" blocks "(void) {" }; next }
    /^```text$/ { inside = "text"; next }
    /^```/ { if (inside == "c") print "}"; inside = ""; next }
    inside == "c" { print }
    inside == "text" { print >"wanted" }
    END { print "int main(void) {"; for (i = 2; i <= blocks; i++) print "example" i "();"; print "}" }' \
    "$srcdir/doc/library.md" >short.c
  rm -rf sandbox && cp -R "$examples" sandbox && chmod -R u+w sandbox && build_client short short.c &&
    (cd sandbox && ASAN_OPTIONS=detect_leaks=0 ../short) >printed && diff wanted printed
}
check "the manual's example for each command" short_examples_hold

# The shared library exports only its header, so this fails if the command uses anything else.
command_is_a_client() {
  for source in "$srcdir"/src/cli/*.c; do
    set -- "$@" "$builddir/src/cli/$(basename "$source" .c).o"
  done
  build_client client "$@" -pthread && opens_with 0 controllable ./client solve "$examples/force-one.nfa"
}
check "the command links against the installed library" command_is_a_client
check "the released tutorial" console_blocks_hold "$data/released/tutorial.md"
finish
