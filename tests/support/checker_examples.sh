# shellcheck shell=sh
# Writes each certificate in the checker's prose to example-SECTION-NUMBER.cert.
awk '/^\/\*\* ## [0-9]/ { section = substr($0, 8) + 0; number = 0 }
     /^    drover-certificate / { file = "example-" section "-" ++number ".cert" }
     file { print substr($0, 5) >file }
     /^    end$/ { close(file); file = "" }' "${srcdir:?}/checker/drover-check.c"
