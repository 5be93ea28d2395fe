# Turns dot art into C. A line that starts with ":" names the glyphs that stand side by side below
# it, each by its character or as U+XXXX. "#" is a lit dot and "." a dark one. A glyph drawn with
# "=" in place of "#" reaches across its cell to meet its neighbours. Lines that start with ";" are
# comments.
BEGIN {
    for (i = 33; i < 127; i++) ascii[sprintf("%c", i)] = i
}

function hex(digits,    i, value) {
    for (i = 1; i <= length(digits); i++)
        value = value * 16 + index("0123456789ABCDEF", substr(digits, i, 1)) - 1
    return value
}

/^;/ || NF == 0 { next }

/^:/ {
    across = NF - 1
    for (i = 2; i <= NF; i++) {
        codes[i - 1] = $i in ascii ? ascii[$i] : hex(substr($i, 3))
        if (codes[i - 1] > last) last = codes[i - 1]
    }
    next
}

NF != across {
    print FILENAME ":" FNR ": expected " across " glyphs" > "/dev/stderr"
    exit 1
}

{
    for (i = 1; i <= NF; i++) {
        bits = 0
        for (x = 1; x <= length($i); x++)
            if (substr($i, x, 1) != ".") bits += 2 ^ (8 - x)
        rows[codes[i]] = rows[codes[i]] bits ","
        if ($i ~ /=/) joins[codes[i]] = 1
    }
}

END {
    print "#include \"fonts/dot_font.h\"\nstatic const DotGlyph glyphs[] = {"
    for (code = 0; code <= last; code++)
        if (code in rows) printf "{%d, {%s}, %d},\n", code, rows[code], code in joins
    print "};\nconst DotFont " name " = {glyphs, sizeof glyphs / sizeof *glyphs};"
}
