#!/bin/sh
# Usage: embed.sh FILE
# Prints C that defines FILE's bytes, with a NUL after them, as `const char embedded_NAME[]`, where
# NAME is the file's base name with `_` for `.` and `-`.
set -eu
name=embedded_$(basename "$1" | tr '.-' '__')
echo "extern const char ${name}[];"
echo "const char ${name}[] = {"
od -An -v -to1 "$1" | sed "s/\([0-7][0-7]*\)/'\\\\\1',/g"
echo "0};"
