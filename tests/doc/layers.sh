#!/bin/sh
# Each folder includes only from those above it in the tables of doc/architecture.md.
# shellcheck source=tests/support/tap.sh
. "${srcdir:?}/tests/support/tap.sh"

# keeps_order HEADING PREFIX: the table under HEADING lists every folder there is behind PREFIX.
keeps_order() {
  (cd "$srcdir" && grep -r --include='*.[ch]' '^#include "' src cert viz) |
    grep -v '^src/jobs/.*"src/api/drover.h"' >includes || return 1
  awk -v heading="$1" -v prefix="$2" '
    function place(path, i) {
      for (i = 1; i <= count; i++) if (index(path, folders[i] "/") == 1) return i
      return 0
    }
    NR == FNR {
      if ($0 ~ /^\| (Folder|Command|Oracle)/) inside = index($0, heading) == 3
      else if (inside && split($0, cells, "`") > 1 && /^\|/) folders[++count] = prefix cells[2]
      next
    }
    prefix == "" || index($0, prefix) == 1 {
      split($0, parts, "\"")
      if (!place($0) || place(parts[2]) > place($0)) { print; failed = 1 }
    }
    END { exit failed || !count }' "$srcdir/doc/architecture.md" includes
}
check "the top level" keeps_order 'Folder |' ''
for folder in cert viz src/search; do
  check "the folders of $folder" keeps_order "Folder of \`$folder\`" "$folder/"
done
viz_is_apart() {
  ! grep -r '#include "src/search' "$srcdir/viz"
}
check "viz never uses the search" viz_is_apart
# only_includes PATTERN FILE...: each header of the project that they include fits PATTERN.
only_includes() {
  pattern=$1
  shift
  grep -H '^#include' "$@" | grep -E '["<](src|cert|viz|checker|tests|\.\.)/|"' >includes
  [ -s includes ] && ! grep -vE "#include \"($pattern)\"" includes
}
check "the command includes only the public header and its own" \
  only_includes 'src/api/drover\.h|src/cli/[a-z_]+\.h' "$srcdir"/src/cli/*.[ch]
check "the public header includes only GLib" test "$(grep '^#include' "$srcdir/src/api/drover.h")" = '#include <glib.h>'
finish
