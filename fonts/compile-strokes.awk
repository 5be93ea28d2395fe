# Turns strokes.txt into C.
BEGIN { print "#include \"fonts/stroke_font.h\"\nconst char *const stroke_sources[95] = {\"\"," }
/^[^ ]  [A-Z]/ {
    if ($1 != sprintf("%c", 33 + count++)) {
        print FILENAME ":" FNR ": glyphs must be in ASCII order" > "/dev/stderr"
        exit 1
    }
    print "\"" substr($0, 4) "\","
}
END { print "};" }
