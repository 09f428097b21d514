# Weaves a literate C file into one HTML page. A comment that opens with /** at the start of a line
# is prose: # headings, paragraphs, numbered lists, | tables, indented blocks, `code`, *emphasis*,
# **bold** and $mathematics$. Everything else is the program.

function escaped(text) {
  gsub(/&/, "\\&amp;", text)
  gsub(/</, "\\&lt;", text)
  gsub(/>/, "\\&gt;", text)
  return text
}

# Single letters are variables, and longer words are functions.
function mathematics(text,    out, word) {
  gsub(/, */, ",\\&#8201;", text)
  while (match(text, /&[#a-z0-9]+;|[A-Za-z]+/)) {
    word = substr(text, RSTART, RLENGTH)
    out = out substr(text, 1, RSTART - 1) (RLENGTH == 1 ? "<i>" word "</i>" : word)
    text = substr(text, RSTART + RLENGTH)
  }
  return "<span class=\"math\">" out text "</span>"
}

function inline(text,    out, span, inside) {
  text = escaped(text)
  while (match(text, /`[^`]+`|[$][^$]+[$]|[*][*][^*]+[*][*]|[*][^*]+[*]/)) {
    out = out substr(text, 1, RSTART - 1)
    span = substr(text, RSTART, RLENGTH)
    text = substr(text, RSTART + RLENGTH)
    inside = substr(span, 2, length(span) - 2)
    if (span ~ /^`/)
      out = out "<code>" inside "</code>"
    else if (span ~ /^[$]/)
      out = out mathematics(inside)
    else if (span ~ /^[*][*]/)
      out = out "<strong>" substr(inside, 2, length(inside) - 2) "</strong>"
    else
      out = out "<em>" inside "</em>"
  }
  return out text
}

function emit(html) {
  body[lines++] = html
}

function end_block() {
  if (block == "code" || block == "verbatim") {
    sub(/\n+$/, "", held)
    emit("<pre class=\"" block "\">" held "</pre>")
  } else if (block == "list")
    emit("<li>" inline(held) "\n</ol>")
  else if (block == "table")
    emit("</table>")
  else if (block == "paragraph")
    emit("<p>" inline(held) "</p>")
  block = held = ""
}

function heading(line,    level) {
  level = index(line, " ") - 1
  line = inline(substr(line, level + 2))
  if (level == 1) {
    title = line
    return
  }
  emit("<h" level " id=\"s" ++sections "\">" line "</h" level ">")
  contents = contents "<li class=\"level" level "\"><a href=\"#s" sections "\">" line "</a>\n"
}

function table_row(line,    cells, count, i, tag, row) {
  tag = block == "table" ? "<td>" : "<th>"
  if (block != "table")
    emit("<table>")
  block = "table"
  count = split(line, cells, "|")
  for (i = 2; i < count; i++)
    row = row tag inline(cells[i])
  if (line !~ /^[-|]+$/)
    emit("<tr>" row)
}

function prose(line) {
  if (line == "")
    end_block()
  else if (line ~ /^#+ /)
    heading(line)
  else if (line ~ /^[|]/)
    table_row(line)
  else if (line ~ /^[0-9]+[.] /) {
    emit(block == "list" ? "<li>" inline(held) : "<ol>")
    block = "list"
    held = substr(line, index(line, " ") + 1)
  } else if (line ~ /^    / && block != "list") {
    block = "verbatim"
    held = held escaped(substr(line, 5)) "\n"
  } else {
    block = block ? block : "paragraph"
    held = held " " line
  }
}

/^\/[*][*] / { end_block(); in_prose = 1; $0 = substr($0, 5) }

in_prose {
  in_prose = !sub(/ *[*]\/$/, "")
  prose($0)
  if (!in_prose)
    end_block()
  next
}

block || NF { block = "code"; held = held escaped($0) "\n" }

END {
  end_block()
  print "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">"
  print "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">"
  print "<title>" title "</title>\n<style>"
  print "body { font: 17px/1.55 Georgia, serif; max-width: 48em; margin: 2em auto; padding: 0 1em; color: #111; background: #fff }"
  print "h2, h3 { margin-top: 1.8em } code, pre { font-family: Menlo, Consolas, monospace } code { font-size: 88% }"
  print "pre { font-size: 12.5px; line-height: 1.4; padding: .8em 1em; overflow-x: auto }"
  print "pre.code { background: #f5f5f2; border-left: 3px solid #0072b2 } .math { white-space: nowrap }"
  print "nav ul { list-style: none; padding: 0; columns: 2 } .level3 { margin-left: 1.5em } a { color: #0072b2 }"
  print "table { border-collapse: collapse } th, td { text-align: left; padding: .1em 1em .1em 0; border-bottom: 1px solid #ddd }"
  print "</style>\n<h1>" title "</h1>\n<nav><ul>\n" contents "</ul></nav>"
  for (i = 0; i < lines; i++)
    print body[i]
  print "</html>"
}
