#!/bin/sh
# Today's command and library against what each release did. For each, tests/data/released has a script and
# a C program that are written for it, its header, and what the two printed with the release itself.
#
# To record a new release, run this in its build folder with DROVER_RECORD set to the name of its folder.
# shellcheck source=tests/support/tap.sh
. "${srcdir:?}/tests/support/tap.sh"

allow_leaks
released=$data/released

run_script() {
  (
    # shellcheck source=tests/data/released/observe.sh
    . "$released/observe.sh"
    # shellcheck source=/dev/null
    . "$released/$1/commands.sh"
  ) 2>&1
}

# run_client RELEASE FOLDER-OF-HEADER
run_client() {
  cp "$released/$1/client.c" client.c
  # shellcheck disable=SC2046,SC2086
  ${CC:-cc} ${CFLAGS:-} -Wall -Wextra -Werror -I"$2" client.c -o client -L"$builddir/.libs" -ldrover \
    $(pkg-config --cflags --libs glib-2.0) && LD_LIBRARY_PATH=$builddir/.libs ./client 2>&1
}

# as_recorded FILE COMMAND...
as_recorded() {
  recorded=$1
  shift
  "$@" >observed
  [ "${DROVER_RECORD:-}" != "$release" ] || cp observed "$recorded"
  diff "$recorded" observed
}

for folder in "$released"/format-*; do
  release=$(basename "$folder")
  mkdir "$scratch/$release" && cd "$scratch/$release" || exit 1
  check_with jq "$release: a script" as_recorded "$folder/commands.out" run_script "$release"
  check_with jq "$release: a program with its own header" as_recorded "$folder/client.out" run_client "$release" "$folder"
  [ -z "${DROVER_RECORD:-}" ] || continue
  check_with jq "$release: that program with today's header" as_recorded "$folder/client.out" run_client "$release" "$srcdir/src/api"
done
finish
