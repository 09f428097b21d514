# Lists the file, tier and verdict of each model in an expected.tsv. That has a header, and perhaps no
# column for the tier, which is then the variable's.
BEGIN { FS = "\t" }
NR == 1 { for (i = 1; i <= NF; i++) at[$i] = i; next }
{ print $at["file"], ("tier" in at) ? $at["tier"] : tier, $at["verdict"] }
