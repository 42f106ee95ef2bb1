check "indexes outside the string give nothing" {
    list [string index tea -1] [string index tea end+1] [string range tea -5 1] [string range tea 2 1]
} {{} {} te {}}

check "indexing keeps up with a string that grows" {
    set text ab
    foreach more {c é d € e} {
        log [string index $text end]
        append text $more
    }
    list $log [string length $text] [string range $text 3 5]
} {{b c é d €} 7 éd€}

check "a list that changes is measured afresh" {
    set items [list a b]
    log [string length $items]
    lappend items é
    log [string length $items] [string index $items end]
} {3 5 é}

check "a character beyond U+FFFF" {
    list [string length a😀] [string first b 😀b] [string reverse a😀] [string length \U1F600]
} [by-version {3 2 😀a 1} {2 1 😀a 1}]

check "copying by index gives the same text" {
    set text a😀b
    lassign {} appended joined
    for {set i 0} {$i < [string length $text]} {incr i} {
        append appended [string index $text $i]
        set joined $joined[string index $text $i]
    }
    list $appended $joined
} {a😀b a😀b}

check "first and last, from an index" {
    list [string first an banana 2] [string last an banana] [string last an banana 3] [string first {} x] [string first é aéé 2]
} {3 3 1 -1 2}

check "compare and equal, with options" {
    list [string compare b a] [string compare -nocase É é] [string equal -length 2 abc abd] [string compare -l -1 abc abd]
} {1 0 1 -1}

check "map takes the first key that fits and never looks at a replacement again" {
    list [string map {ab b b c {} x} abb] [string map -nocase {É e} éÉ] [string map {a 1 ab 2} ab]
} {bc ee 1b}

fails "a map needs pairs" {string map {a} x} {char map list unbalanced}

check "glob patterns" {
    lmap {pattern text} {a*c abbc a?c aéc {[c-a]} b {\*} * {\*} a {[^a]} ^ {[a} a *a*a*b aaaa} {string match $pattern $text}
} {1 1 1 1 0 1 1 0}

check "case, in whole or in part" {
    list [string toupper straße] [string totitle ǆUNGLA] [string tolower ABCD 1 2] [string toupper abc end]
} {STRAßE ǅungla AbcD abC}

check "trimming takes Unicode spaces and NUL by default" {
    list [string trim "\0\u00a0a b\u2003\n"] [string trimleft xyxa yx] [string trimright a.. .]
} {{a b} a a}

check "replace leaves the string alone if the range misses it" {
    list [string replace abc 1 1 XY] [string replace abc -1 0] [string replace abc 3 4 X] [string replace abc 2 1 X]
} {aXYc bc abc abc}

check "word boundaries" {list [string wordstart "to be_2 x" 5] [string wordend "to be_2 x" 3] [string wordend "to be" 2]} {3 7 3}

check "the fail index of each kind of class" {
    foreach {class text} {alpha éa1 integer { 12 x} double 1.5e list {a {b}c} boolean maybe} {
        log [string is $class -failindex at $text] $at
    }
    set log
} {0 2 0 4 0 3 0 2 0 0}

check "an empty string is of any class unless -strict" {list [string is digit {}] [string is digit -strict {}]} {1 0}

check "what counts as an integer" {
    lmap text {08 1_000 4294967296 0x10} {string is integer $text}
} [by-version {0 0 0 1} {1 1 1 1}]

only 9.0 {
    check "insert" {list [string insert ac 1 b] [string insert ab end c] [string insert b -3 a]} {abc abc ab}
}

check "prefixes of a table's words" {
    set fruit {pear peach plum}
    list [tcl::prefix all $fruit pe] [tcl::prefix longest $fruit pe] [tcl::prefix match $fruit pl]
} {{pear peach} pea plum}

fails "an ambiguous prefix" {tcl::prefix match -message fruit {pear peach} p} {ambiguous fruit "p": must be pear or peach}
