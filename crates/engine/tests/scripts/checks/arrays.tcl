check "names come in tclsh's order" {
    foreach key {pear fig apple plum kiwi} {set a($key) 1}
    array names a
} {kiwi pear plum apple fig}
check "array set adds to what is there" {array set a {x 1 y 2}; array set a {y 3}; lsort -stride 2 [array get a]} {x 1 y 3}
fails "array set needs pairs" {array set a {x}} {list must have an even number of elements}
check "three ways to match names" {
    array set a {a* 1 ab 2 b 3}
    list [lsort [array names a a*]] [array names a -exact a*] [lsort [array names a -regexp b$]]
} {{a* ab} a* {ab b}}
check "array unset takes a pattern, and leaves a scalar alone" {
    array set a {ab 1 ac 2 b 3}; set s 1
    array unset a a*; array unset s
    list [array names a] $s
} {b 1}
check "an element with a trace and no value is not counted" {
    trace add variable a(x) write log
    list [array exists a] [array size a] [array names a]
} {1 0 {}}
check "a search visits each element" {
    array set a {x 1 y 2}
    set search [array startsearch a]
    while {[array anymore a $search]} {log [array nextelement a $search]}
    array donesearch a $search
    list $search $::log
} {s-1-a {x y}}
fails "a new element ends a search" {
    set a(x) 1; set search [array startsearch a]; set a(y) 2; array nextelement a $search
} {couldn't find search "s-1-a"}
check "statistics" {array set a {x 1 y 2}; lindex [split [array statistics a] \n] 0} {2 entries in table, 4 buckets}
check "array get fires read traces" {set a(x) 1; trace add variable a read {set a(x) 2 ;#}; array get a} {x 2}
fails "a link to an element of a deleted array is broken" {
    set a(x) 1; proc p {} {upvar 1 a(x) e; unset ::a; set e 2}; p
} {can't set "e": upvar refers to element in deleted array}
check "env is an array that a script can change" {set env(TCLSCOPE_CHECK) 1; log $env(TCLSCOPE_CHECK); unset env(TCLSCOPE_CHECK); log [info exists env(TCLSCOPE_CHECK)]} {1 0}
fails "a missing element of env is no such variable" {set env(TCLSCOPE_MISSING)} {can't read "env(TCLSCOPE_MISSING)": no such variable}
check "it is the trace on env that fails the read, so the element's own is not called" {
    trace add variable env(TCLSCOPE_MISSING) read log
    catch {set env(TCLSCOPE_MISSING)} message options
    log [dict get $options -errorcode] [string trim [lindex [split [dict get $options -errorinfo] \n] 1]]
} {{TCL READ VARNAME} {(read trace on "env(TCLSCOPE_MISSING)")}}
check "a missing element of env can be asked about and started" {
    list [info exists env(TCLSCOPE_A)] [incr env(TCLSCOPE_A)] [lappend env(TCLSCOPE_B) x] [append env(TCLSCOPE_C) y]
} {0 1 x y}
only 9.0 {
    check "a default is read but is no element" {
        array default set a 7
        list $a(x) [info exists a(x)] [incr a(y)] [array names a]
    } {7 0 8 y}
    check "array for" {array set a {x 1 y 2}; array for {k v} a {log $k $v}; set ::log} {x 1 y 2}
    fails "array for notices a change" {set a(x) 1; array for {k v} a {set a(y) 2}} {array changed during iteration}
    fails "a constant cannot be set" {proc p {} {const c 1; set c 2}; p} {can't set "c": variable is a constant}
    check "constants can be listed" {proc p {} {const c 1; set v 1; list [info consts] [info constant c] [info constant v]}; p} {c 1 0}
}
