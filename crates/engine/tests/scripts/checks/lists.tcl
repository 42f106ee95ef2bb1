check "an element is quoted as lightly as will do" {
    list plain {} {two words} \{ {a"b} {"q} {$v} a\\ #first
} {plain {} {two words} \{ a\"b {"q} {$v} a\\ #first}
check "only a leading hash is quoted" {list #a #b} {{#a} #b}
check "a list is not rewritten until it is changed" {
    set l "a   {b}"
    list [llength $l] $l [lappend l c]
} {2 {a   {b}} {a b c}}
fails "an open brace" {llength "a \{b"} {unmatched open brace in list}
fails "text after a brace" {llength {{a}b c}} {list element in braces followed by "b" instead of space}
fails "text after a quote" {llength {"a"b}} {list element in quotes followed by "b" instead of space}

check "lindex goes down a level for each index" {
    set l {a {b {c d}}}
    list [lindex $l 1 1 0] [lindex $l {1 1 1}] [lindex $l {}] [lindex $l 5] [lindex $l end-1]
} {c d {a {b {c d}}} {} a}
check "an index may be a sum" {lrange {a b c d e} 0+1 5-2} {b c d}
fails "but no other expression" {lindex {a b} 1*1} \
    {bad index "1*1": must be integer?[+-]integer? or end?[+-]integer?}
check "a range is cut to the list" {list [lrange {a b c} -4 9] [lrange {a b c} 2 1]} {{a b c} {}}
check "end means after the last for linsert" {
    list [linsert {a b} end x] [linsert {a b} end-1 x] [linsert {a b} -3 x]
} {{a b x} {a x b} {x a b}}
check "lreplace inserts if the range is empty" {
    list [lreplace {a b c} 1 0 x] [lreplace {a b c} 1 end] [lreplace {a b c} 7 8 x]
} {{a x b c} a {a b c x}}
check "lset can add one element at the end" {set l {a {b}}; lset l 1 end+1 c; lset l 2 d} {a {b c} d}
check "a failed lset changes nothing" {set l {a  b}; list [catch {lset l 3 x}] $l} {1 {a  b}}
check "a copy does not see lset" {set a {1 {2 3}}; set b $a; lset b 1 0 x; list $a $b} {{1 {2 3}} {1 {x 3}}}
check "lassign pads, and returns the rest" {list [lassign {1 2 3} a] [lassign 1 b c] $c} {{2 3} {} {}}
check "concat trims each part" {concat { a } {} "b\n" {{c d}}} {a b {c d}}
check "lrepeat and lreverse" {lreverse [lrepeat 2 a {b c}]} {{b c} a {b c} a}
check "lmap leaves out a turn that continues" {
    lmap {a b} {1 2 3 4 5} {if {$a == 3} continue; list $b $a}
} {{2 1} {{} 5}}

check "lsort is stable, in both directions" {
    set l {{b 1} {a 2} {b 3} {a 4}}
    list [lsort -index 0 $l] [lsort -index 0 -decreasing $l]
} {{{a 2} {a 4} {b 1} {b 3}} {{b 1} {b 3} {a 2} {a 4}}}
check "-unique keeps the last of equals" {lsort -unique -nocase {a B A b}} {A b}
check "-dictionary reads numbers, and case only breaks ties" {
    lsort -dictionary {x10 x9 X9 b A}
} {A b X9 x9 x10}
check "-stride moves groups" {lsort -stride 2 -index 1 -integer {a 10 b 9}} {b 9 a 10}
check "-indices" {lsort -indices -real {2.5 -1 1e0}} {1 2 0}
fails "a comparison must give an integer" {lsort -command list {a b}} \
    {-compare command returned non-integer result}
fails "a missing key" {lsort -index 1 {{a b} c}} {element 1 missing from sublist "c"}

check "lsearch matches patterns unless told otherwise" {
    list [lsearch {ab a*} a*] [lsearch -exact {ab a*} a*] [lsearch -regexp {ab ba} a$]
} {0 1 1}
check "-all -inline -not" {lsearch -all -inline -not {ab cd ae f} a*} {cd f}
check "-bisect finds the last that is not above" {
    lmap n {0 3 4 9} {lsearch -bisect -integer {1 3 3 5} $n}
} {-1 2 2 3}
check "-subindices gives a path" {lsearch -index 1 -subindices {{a b} {c d}} d} {1 1}

only 9.0 {
    check "lpop" {set l {a {b c} d}; list [lpop l] [lpop l 1 0] $l} {d b {a c}}
    fails "lpop of nothing" {set l {}; lpop l} {index "end" out of range}
    check "lremove takes its indexes at once" {lremove {a b c d} 0 end 0 9} {b c}
    check "ledit" {set l {a b c}; ledit l 1 1 x y; set l} {a x y c}
    check "lseq" {
        list [lseq 3] [lseq 5 to 1 by -2] [lseq 1 count 3 by 0.5] [lseq 1 5 -1]
    } {{0 1 2} {5 3 1} {1.0 1.5 2.0} {}}
    check "a sorted search inlines the part that it looked at last" {
        lsearch -bisect -inline -index 0 -subindices {{a 1} {c 2}} b
    } c
    fails "a negative start does not skip reading the pattern" {lsearch -exact -real -start -1 {} x} \
        {expected floating-point number but got "x"}
    check "lsearch -stride" {lsearch -stride 2 -index 1 -inline {a b c d} d} {c d}
}
only 8.6 {
    check "the list commands of Tcl 9 are absent" {
        lmap name {lpop lremove ledit lseq} {namespace which $name}
    } {{} {} {} {}}
}
