#!/bin/sh
# The installed tree, and the manual: its commands run, and print what it shows.
# shellcheck source=tests/support/tap.sh
. "${srcdir:?}/tests/support/tap.sh"

# shellcheck source=tests/support/console.sh
. "$srcdir/tests/support/console.sh"

# refuses LINE...: an example that is made of these lines does not hold.
refuses() {
  printf '%s\n' '```console' "$@" '```' >example.md
  ! console_blocks_hold example.md
}
# shellcheck disable=SC2016
{
  check "an example with another status fails" refuses '$ false'
  check "so does one that should fail and does not" refuses '$ true  # status 1'
  check "so does one that prints more" refuses '$ seq 2' 1
  check "so does one that prints in another order" refuses '$ seq 2' ... 2 ... 1 ...
  check "so does one whose text differs around the dots" refuses '$ echo valid: yes' 'valid...no'
}

anchors_of() {
  grep '^#\{1,\} ' "$1" | sed 's/^#* //' | tr '[:upper:]' '[:lower:]' | tr -cd 'a-z0-9 \n-' | tr ' ' -
}
links_resolve() {
  grep -o ']([^):]*)' "$1" | sed 's/^](//; s/)$//' | while read -r link; do
    case $link in '#'*) file=$1 ;; *) file=$(dirname "$1")/${link%%#*} ;; esac
    [ -e "$file" ] || { echo "$link" && return 1; }
    case $link in *'#'*) anchors_of "$file" | grep -qx -- "${link#*#}" || { echo "$link" && return 1; } ;; esac
  done
}

# Other tests run the blocks of sh, c, coq and pycon. A block of text is a syntax, a sketch or an output.
blocks_have_kinds() {
  awk '/^```/ { if (!inside && !/^```(console|sh|c|coq|pycon|text)$/) { print FILENAME ":" FNR; failed = 1 }; inside = !inside }
    END { exit failed }' "$@"
}

for page in "$srcdir/README.md" "$srcdir"/doc/*.md "$srcdir"/doc/book/*.md; do
  check "the links of $(basename "$page")" links_resolve "$page"
  if grep -q '^```console' "$page"; then
    check "the commands of $(basename "$page")" console_blocks_hold "$page"
  fi
done
check "every block says what it is" blocks_have_kinds "$srcdir/README.md" "$srcdir"/doc/*.md "$srcdir"/doc/book/*.md

man_examples_run() {
  fresh_sandbox && cp sandbox/force-one.nfa sandbox/model.nfa && drover convert sandbox/model.nfa -o sandbox/model.dot &&
    sed -n '/^\.nf/,/^\.fi/p' "$srcdir/doc/man/drover.1" "$srcdir/doc/man/drover-check.1" | sed '/^\./d; s/\\-/-/g' >man.sh &&
    (cd sandbox && sh -e ../man.sh) >output && [ "$(grep -c '^valid: controllable' output)" = 3 ]
}
check "the examples of the man pages" man_examples_run

help_examples_run() {
  fresh_sandbox && drover --help | sed -n 's/^  *\(drover [a-z]* .*\)/\1/p' >help-examples && [ -s help-examples ] || return 1
  while read -r example; do
    (cd sandbox && sh -c "$example" </dev/null >/dev/null)
    [ $? -le 1 ] || { echo "$example" && return 1; }
  done <help-examples
}
check_slow "the examples of --help" help_examples_run

# The sandbox stands for a checkout. To run make check inside make check would overwrite its logs, so of those examples
# only the names of the tests are checked.
contributors_examples_run() {
  fresh_sandbox && ln -s "$builddir" sandbox/build && ln -s "$srcdir/tests" sandbox/tests &&
    block_of "$srcdir/doc/contributing.md" 'library.t -l' >one-case.sh && (cd sandbox && sh -e ../one-case.sh) >output &&
    grep -x /api/library/errors output && grep '^ok 1 /api/library/warnings' output &&
    block_of "$srcdir/doc/contributing.md" 'TESTS=' | sed 's/.*TESTS=//' | while read -r test; do
      [ -e "$builddir/$test" ] || [ -e "$srcdir/$test" ] || return 1
    done
}
[ ! -x "$builddir/tests/api/library.t" ] || check "the examples for contributors" contributors_examples_run

paths_exist() {
  # shellcheck disable=SC2016
  grep -ohE '`(src|cert|viz|tests|checker)/[A-Za-z0-9_./-]*`' "$srcdir"/doc/*.md "$srcdir"/doc/book/*.md | tr -d '`' | while read -r path; do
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

install_here() {
  ${MAKE:-make} -s -C "$builddir" install COQC=false DESTDIR="$scratch/root" &&
    for file in drover drover-check drover.h drover.pc drover.1 drover-check.1 force-one.nfa book.html; do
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

# The first release's tutorial gives no statuses, and the summaries have gained lines since. So each line that it shows
# need only be among those that are printed, and its two losses and its forgery end with the status 1.
released_tutorial_holds() {
  awk '/^\$ / { print $0 (/solve bottleneck|cutoff bottleneck|sed / ? "  # status 1" : ""); print "..."; next }
    /^```/ { inside = /console/; print; next }
    inside && $0 != "..." { print; print "..." }' "$data/released/tutorial.md" >released.md && console_blocks_hold released.md
}
check "the released tutorial" released_tutorial_holds
finish
