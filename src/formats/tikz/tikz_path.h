/* One TikZ path, from \path, \draw or \node to its semicolon, read as nodes and edges. */
#pragma once

#include "src/formats/tikz/tikz_picture.h"

/* COMMAND has been read. Returns FALSE if it starts no path. */
gboolean tikz_scan_path(Picture *picture, const char *command, Looks looks);
