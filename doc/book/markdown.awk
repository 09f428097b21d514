# Turns prose into HTML, one line at a time. It knows the part of Markdown that the book uses: headings,
# paragraphs, lists, tables, indented and fenced blocks, figures, `code`, *emphasis*, **bold** and links. It
# also knows $mathematics$. weave.awk feeds it, and provides heading(), figure() and link().
#
# The HTML collects in the array page. The variable block names the kind of block that is open, and held
# has its text so far.

function emit(html) {
  page[page_lines++] = html
}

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

# SPAN is one piece of markup with its delimiters, and is escaped already.
function markup(span,    inside, middle) {
  inside = substr(span, 2, length(span) - 2)
  if (span ~ /^`/)
    return "<code>" inside "</code>"
  if (span ~ /^[$]/)
    return mathematics(inside)
  if (span ~ /^[*][*]/)
    return "<strong>" spans(substr(inside, 2, length(inside) - 2)) "</strong>"
  if (span ~ /^[*]/)
    return "<em>" inside "</em>"
  middle = index(inside, "](")
  return link(spans(substr(inside, 1, middle - 1)), substr(inside, middle + 2))
}

function spans(text,    out, span) {
  while (match(text, /`[^`]+`|[$][^$]+[$]|[*][*][^*]+[*][*]|[*][^*]+[*]|\[[^]]+\]\([^)]+\)/)) {
    out = out substr(text, 1, RSTART - 1)
    span = substr(text, RSTART, RLENGTH)
    text = substr(text, RSTART + RLENGTH)
    out = out markup(span)
  }
  return out text
}

function inline(text) {
  return spans(escaped(text))
}

function end_block() {
  if (block == "source" || block == "indented" || block == "fenced") {
    sub(/\n+$/, "", held)
    emit("<pre class=\"" block "\">" held "</pre>")
  } else if (block == "ol" || block == "ul") {
    emit("<li>" inline(held) "\n</" block ">")
  } else if (block == "table") {
    emit("</table></div>")
  } else if (block == "paragraph") {
    emit("<p>" inline(held) "</p>")
  }
  block = held = ""
}

# Adds a line to a block that is shown as it stands.
function verbatim(kind, line) {
  if (block != kind)
    end_block()
  block = kind
  held = held escaped(line) "\n"
}

function table_row(line,    cells, count, i, tag, row) {
  tag = block == "table" ? "<td>" : "<th>"
  if (block != "table") {
    end_block()
    emit("<div class=\"table\"><table" (split(line, cells, "|") > 8 ? " class=\"wide\">" : ">"))
  }
  block = "table"
  count = split(line, cells, "|")
  for (i = 2; i < count; i++)
    row = row tag inline(cells[i])
  if (line !~ /^[-|]+$/)
    emit("<tr>" row)
}

function list_item(kind, line) {
  if (block == kind) {
    emit("<li>" inline(held))
  } else {
    end_block()
    emit("<" kind ">")
  }
  block = kind
  held = substr(line, index(line, " ") + 1)
}

function prose(line,    is_closing) {
  if (line ~ /^```/) {
    is_closing = block == "fenced"
    end_block()
    if (!is_closing)
      block = "fenced"
  } else if (block == "fenced") {
    verbatim("fenced", line)
  } else if (line == "") {
    end_block()
  } else if (line ~ /^#+ /) {
    end_block()
    heading(index(line, " ") - 1, substr(line, index(line, " ") + 1))
  } else if (line ~ /^!\[/) {
    end_block()
    figure(substr(line, 3, index(line, "](") - 3), target_of(line))
  } else if (line ~ /^[|]/) {
    table_row(line)
  } else if (line ~ /^[0-9]+[.] / && block != "paragraph") {
    list_item("ol", line)
  } else if (line ~ /^- /) {
    list_item("ul", line)
  } else if (line ~ /^    / && (block == "" || block == "indented")) {
    verbatim("indented", substr(line, 5))
  } else {
    block = block == "" ? "paragraph" : block
    held = held " " line
  }
}

# Where the first link in LINE leads.
function target_of(line) {
  line = substr(line, index(line, "](") + 2)
  return substr(line, 1, index(line, ")") - 1)
}
