# Reads assembly for .ci/vectorized, and names each function of one instruction set that has no vector loop.
# A loop is the code from a label to a later jump to that label.

/^_R[^ ]*:$/ {
    finish()
    if ($0 ~ "4bulk8dispatch[0-9]+" set) name = substr($0, 1, length($0) - 1)
    next
}
name == "" { next }
/^\.LBB[0-9_]*:/ { seen_before[substr($1, 1, length($1) - 1)] = arithmetic }
# Scalar code also uses vector registers, but only to copy, load and store.
$0 ~ registers && $1 !~ /mov|broadcast|insert|extract|^(ld|st|dup|ins)/ { arithmetic++ }
$NF in seen_before && arithmetic - seen_before[$NF] >= 2 { has_loop = 1 }

function finish() {
    if (name != "") {
        found++
        if (has_loop) {
            vectorized++
        } else if (name !~ known) {
            print "no vector loop for " target ": " name
            failed++
        }
    }
    name = ""
    has_loop = 0
    split("", seen_before)
}

END {
    finish()
    print target ", " set ": " vectorized + 0 " of " found + 0 " loops have vector instructions"
    if (found < expected) print "there should be " expected " loops"
    exit failed > 0 || found < expected
}
