#!/bin/sh
# Prints the man page, made from the program's own help so that the two cannot differ.
set -eu
facbench=$1

escape() {
    sed -e 's/\\/\\e/g' -e 's/-/\\-/g' -e "s/^[.']/\\\\\\&&/"
}

cat <<PAGE
.TH FACBENCH 1 "" "$("$facbench" --version)"
.SH NAME
facbench \\- experiments with truthful facility location mechanisms
.SH SYNOPSIS
.B facbench
.I COMMAND
.RI [ OPTIONS ]
.SH DESCRIPTION
Agents stand on a line, and a mechanism places up to eight facilities, on given sites or anywhere.
facbench samples instances from a YAML config, measures each mechanism's cost against the
optimum, and searches for worst cases and profitable lies.
.SH COMMANDS
PAGE

for command in $("$facbench" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z-]*\) .*/\1/p'); do
    printf '.SS %s\n' "$command"
    "$facbench" "$command" --help | escape | awk '
        /^Options:/ { next }
        /^$/ { print ".PP"; next }
        { sub(/^Usage: /, ""); sub(/^ +/, "") }
        /^facbench / { print ".br" }
        match($0, /^(\\-., )?\\-\\-[^ ]+( [A-Z\/]+)? /) {
            print ".TP\n.B " substr($0, 1, RLENGTH - 1)
            $0 = substr($0, RLENGTH + 1)
            sub(/^ +/, "")
        }
        { sub(/ +$/, ""); print }'
done

cat <<'PAGE'
.SH EXIT STATUS
0 fine; 1 a finding (a bound exceeded, an expectation failed, a regression, a lie);
2 bad usage or input; 3 the system or a user's mechanism failed.
.SH ENVIRONMENT
.TP
.B FACBENCH_CPU
Forces the vector code: portable, avx2 or avx512. All give the same results.
.SH FILES
Under the installation prefix, share/facbench/configs holds commented configs, and
share/doc/facbench the manual and example mechanisms.
PAGE
