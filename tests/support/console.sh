# shellcheck shell=sh
# Runs the examples of a page. In a block that is marked "console", a line that begins with "$ " is a command. It must
# end with the status 0, or with the one that a comment "# status N" gives. The lines below it are all that it may print.
# Among them, a line "..." stands for any lines, and "..." within a line for any text.

# matches WANTED-FILE OUTPUT-FILE
matches() {
  awk '
    function line_matches(pattern, line,    count, parts, i, at) {
      count = split(pattern, parts, /[.][.][.]/)
      if (count < 2) return pattern == line
      if (substr(line, 1, length(parts[1])) != parts[1]) return 0
      line = substr(line, length(parts[1]) + 1)
      for (i = 2; i < count; i++) {
        if (!(at = index(line, parts[i]))) return 0
        line = substr(line, at + length(parts[i]))
      }
      return length(line) >= length(parts[count]) && substr(line, length(line) - length(parts[count]) + 1) == parts[count]
    }
    # Whether the wanted lines from W on match the printed ones from P on.
    function rest_matches(w, p) {
      if (w > wanted_count) return p > printed_count
      if (wanted[w] != "...") return p <= printed_count && line_matches(wanted[w], printed[p]) && rest_matches(w + 1, p + 1)
      for (; p <= printed_count + 1; p++)
        if (rest_matches(w + 1, p)) return 1
      return 0
    }
    FILENAME == ARGV[1] { wanted[++wanted_count] = $0 ""; next }
    { printed[++printed_count] = $0 "" }
    END { exit !rest_matches(1, 1) }' "$1" "$2"
}

# example_holds COMMAND WANTED-FILE
example_holds() {
  case $1 in *'# status '?) wanted_status=${1##*# status } ;; *) wanted_status=0 ;; esac
  (cd sandbox && sh -c "$1" </dev/null) >output 2>&1
  status=$?
  [ $status = "$wanted_status" ] && matches "$2" output && return
  echo "$1: the status is $status, and the output:" && cat output && return 1
}

fresh_sandbox() {
  rm -rf sandbox && cp -R "${examples:?}" sandbox && chmod -R u+w sandbox
}

console_blocks_hold() {
  fresh_sandbox && rm -rf commands && mkdir commands || return 1
  awk '/^```/ { inside = /console/; next }
    inside && /^\$ / {
      close(file)
      file = sprintf("commands/%03d", ++count)
      print substr($0, 3) >(file ".command")
      close(file ".command")
      printf "" >file
      next
    }
    inside { print >file }' "$1"
  for file in commands/*.command; do
    example_holds "$(cat "$file")" "${file%.command}" || return 1
  done
}

# block_of PAGE TEXT: prints the block of "sh" that holds TEXT.
block_of() {
  TEXT=$2 awk '/^```/ { if (inside && index(block, ENVIRON["TEXT"])) { printf "%s", block; found = 1; exit }
      inside = /```sh/; block = ""; next }
    inside { block = block $0 "\n" }
    END { exit !found }' "$1"
}
