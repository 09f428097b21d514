# Weaves the chapters of the book into one HTML page, which needs no other file.
#
#   awk -v book=FOLDER -f markdown.awk -f weave.awk CHAPTER...
#
# A chapter is Markdown. Where it has a line "> Read [text](path).", the page has that file:
#
# - In a C file, a comment that opens with /** at the start of a line is prose, and all else is source.
# - In a Coq file, the same holds of (**.
# - A path such as page.md#heading stands for that section of a page.
#
# A section whose heading begins with "Optional:" is folded, up to the next heading or the end of its file.

BEGIN {
  TITLE = "Drover, from the problem to the proof"
  # How much deeper than its own number of # signs a heading lies on the page.
  depth = 1
}

function fail(message) {
  print "weave.awk: " message >"/dev/stderr"
  has_failed = 1
  exit 1
}

# Reads the next line of PATH into the variable input. False at the end of the file.
function has_line(path,    status) {
  status = (getline input <path)
  if (status < 0)
    fail("cannot read " path)
  if (status == 0)
    close(path)
  return status > 0
}

# The anchor that GitHub gives to a heading, so that the same links work in both places.
function slug(text) {
  text = tolower(text)
  gsub(/[^a-z0-9 -]/, "", text)
  gsub(/ /, "-", text)
  return text
}

function end_fold() {
  end_block()
  if (is_folded)
    emit("</details>")
  is_folded = 0
}

# A source file's name is shown once, after its first heading.
function name_the_file() {
  if (unnamed_file != "")
    emit("<p class=\"file\">" unnamed_file "</p>")
  unnamed_file = ""
}

function heading(level, text,    id) {
  end_fold()
  if (text ~ /^Optional:/) {
    emit("<details><summary>" inline(text) "</summary>")
    is_folded = 1
    return
  }
  level += depth
  id = level == 2 ? chapter_of(FILENAME) : slug(text)
  if (uses[id]++)
    id = id "-" uses[id]
  emit("<h" level " id=\"" id "\">" inline(text) "</h" level ">")
  name_the_file()
  # Of the deeper headings, only the checker's numbered sections are listed, since its prose refers to them.
  if (level <= 3 || (level == 4 && text ~ /^[0-9]+[.]/))
    contents = contents "<li class=\"level" level "\"><a href=\"#" id "\">" inline(text) "</a>\n"
}

function chapter_of(path) {
  sub(/.*\//, "", path)
  sub(/[.]md$/, "", path)
  return "chapter-" path
}

# The page stands alone, so a link out of the book becomes the name of its file.
function link(html, target) {
  if (target ~ /^[0-9]-[a-z]+[.]md$/)
    return "<a href=\"#" chapter_of(target) "\">" html "</a>"
  sub(/#.*/, "", target)
  sub(/^([.][.]\/)+/, "", target)
  return target == "" ? html : html " (<code>doc/" target "</code>)"
}

# Graphviz numbers the ids in each figure from 1, so they are left out.
function figure(caption, path,    is_in_picture) {
  emit("<figure>")
  while (has_line(book "/" path)) {
    if (input ~ /^<svg/)
      is_in_picture = 1
    gsub(/ id="[^"]*"/, "", input)
    if (is_in_picture && input !~ /^<title>/)
      emit(input)
  }
  emit("<figcaption>" inline(caption) "</figcaption></figure>")
}

function source(line) {
  if (block == "source" || line != "")
    verbatim("source", line)
}

# Coq's own documentation marks a heading with stars, and code with brackets. It also indents its prose.
function from_coqdoc(line) {
  sub(/^ +/, "", line)
  sub(/^[*][*] /, "## ", line)
  sub(/^[*] /, "# ", line)
  gsub(/[][]/, "`", line)
  return line
}

function weave_source(path,    is_coq, is_in_prose, line) {
  is_coq = path ~ /[.]v$/
  unnamed_file = path
  sub(/^([.][.]\/)+/, "", unnamed_file)
  depth = 2
  while (has_line(book "/" path)) {
    line = input
    if (line ~ /^[\/(][*][*] /) {
      end_block()
      is_in_prose = 1
      line = substr(line, 5)
    }
    if (!is_in_prose) {
      source(line)
      continue
    }
    is_in_prose = !sub(/ *[*][\/)]$/, "", line)
    prose(is_coq ? from_coqdoc(line) : line)
    if (!is_in_prose)
      end_block()
  }
  end_fold()
  depth = 1
}

# The section ends at the next heading of the second level.
function weave_section(target,    path, wanted, is_inside, is_found) {
  path = substr(target, 1, index(target, "#") - 1)
  wanted = substr(target, index(target, "#") + 1)
  while (has_line(book "/" path)) {
    if (input ~ /^## /)
      is_inside = slug(substr(input, 4)) == wanted
    if (is_inside) {
      is_found = 1
      prose(input)
    }
  }
  if (!is_found)
    fail("there is no section " target)
  end_block()
}

FNR == 1 { end_block() }

/^> Read \[/ {
  end_block()
  if (target_of($0) ~ /#/)
    weave_section(target_of($0))
  else
    weave_source(target_of($0))
  next
}

{ prose($0) }

END {
  if (has_failed)
    exit 1
  end_block()
  print "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">"
  print "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">"
  print "<title>" TITLE "</title>\n<style>"
  while (has_line(book "/style.css"))
    print input
  print "</style>\n<nav>\n<h1>" TITLE "</h1>\n<ul>\n" contents "</ul>\n</nav>\n<main>"
  for (i = 0; i < page_lines; i++)
    print page[i]
  print "</main>\n</html>"
}
