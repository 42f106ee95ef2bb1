# The machine remembers what names meant, and has quick ways with plain variables and small
# numbers. Each check runs the same code before and after something that must end a shortcut.

check "a trace added in the middle of a loop" {
    proc p {} {for {set i 0} {$i < 4} {incr i} {if {$i == 2} {trace add variable x write {log $x ;#}}; set x $i}}
    p; set ::log
} {2 3}
check "a read trace on a loop's counter" {
    proc p {} {set i 0; trace add variable i read {incr i ;#}; while {$i < 3} {log turn}}
    p; set ::log
} {turn turn}
check "a namespace variable that comes to hide a global" {
    set x global
    namespace eval shop {foreach turn {1 2} {log [expr {[info exists x] ? $x : "none"}]; variable x own}}
    set ::log
} [by-version {global own} {none own}]
check "a global that is unset and made again" {
    proc p {} {return $::x}
    set x 1; log [p]; unset x; log [catch p]; set y 5; set x 2; log [p]
} {1 1 2}
check "a namespace that is deleted and made again" {
    proc p {} {incr shop::x}
    namespace eval shop {}; p; p; namespace delete shop; log [catch p]; namespace eval shop {}; log [p]
} {1 1}
check "one script, run in frames with different locals" {
    set script {incr x}
    proc a {s} {set x 10; eval $s}
    proc b {s} {set pad 0; set x 20; eval $s}
    proc c {s} {eval $s}
    list [a $script] [b $script] [c $script] [eval $script] [a $script] [namespace eval shop "variable x 30; $script"]
} {11 21 1 1 11 31}
check "a link that is retargeted in a loop" {
    proc p {} {foreach name {a b a} {upvar 1 $name x; incr x}}
    p; list $a $b
} {2 1}
check "a link to an element whose array goes" {
    set a(k) 1
    proc p {} {upvar 1 a(k) x; foreach turn {1 2} {log [catch {incr x}]; uplevel 1 {unset -nocomplain a}}}
    p; set ::log
} {0 1}
check "a scalar that becomes an array" {
    proc p {} {set x 1; foreach turn {1 2} {log [catch {set x 2}]; unset x; set x(k) 1}}
    p; set ::log
} {0 1}
check "an inlined command that is replaced while its loop runs" {
    namespace eval shop {proc p {} {foreach turn {1 2} {log [incr n]; proc incr args {return replaced}}}; p}
    set ::log
} {1 replaced}
check "break and continue that are replaced" {
    namespace eval shop {
        proc p {} {foreach turn {1 2 3} {if {$turn == 2} {proc continue {} {}}; continue; log $turn}}
        p
    }
    set ::log
} {2 3}
check "break from inside a word" {
    proc p {} {foreach n {1 2 3} {log a [if {$n == 2} break else {set n}]}; list done}
    list [p] $::log
} {done {a 1}}
check "lindex, llength and string length that are replaced" {
    namespace eval shop {
        proc p {l} {list [lindex $l 1] [llength $l] [string length $l]}
        log [p {a b}]; proc lindex args {return x}; proc llength args {return y}; proc string args {return z}; log [p {a b}]
    }
} {{b 2 3} {x y z}}
check "integers at the edge of 64 bits" {
    proc p {a b} {list [expr {$a + $b}] [expr {$a * $b}] [expr {-$a - $b - 1}] [incr a $b]}
    p 9223372036854775807 2
} {9223372036854775809 18446744073709551614 -9223372036854775810 9223372036854775809}
check "division rounds down" {
    proc p {a b} {list [expr {$a / $b}] [expr {$a % $b}]}
    list [p -7 2] [p 7 -2] [catch {p 1 0}]
} {{-4 1} {-4 -1} 1}
check "a large integer beside a double" {
    proc p {a b} {list [expr {$a > $b}] [expr {$a < $b}]}
    p 9007199254740993 9007199254740992.0
} {1 0}
check "eq compares the text of numbers" {
    proc p {a b} {list [expr {$a == $b}] [expr {$a eq $b}]}
    list [p 16 0x10] [p 1 1.0] [p 7 7]
} {{1 0} {1 0} {1 1}}
only 9.0 {
    check "a constant made in a loop" {
        proc p {} {foreach turn {1 2} {log [catch {set x 1}]; if {$turn == 1} {unset x; const x 2}}}
        p; set ::log
    } {0 1}
}
check "an element's name that is kept, used from other frames and after its array goes" {
    proc bump {name} {upvar 1 $name x; incr x}
    proc p {} {set a(k) 10; bump a(k)}
    foreach turn {1 2} {log [bump a(k)] [bump a(k)] [p]; unset a}
    set ::log
} {1 2 11 1 2 11}
check "variable declares again after an unset" {
    namespace eval shop {proc p {} {variable x}; p; p; unset -nocomplain x; p; info vars x}
} x
check "lset and dict incr leave a shared value alone" {
    proc p {} {
        set l [list 1 2]; set d [dict create k 1]
        foreach turn {1 2 3} {lappend kept $l $d; lset l 0 $turn; dict incr d k}
        set kept
    }
    p
} {{1 2} {k 1} {1 2} {k 2} {2 2} {k 3}}
check "unsetting an element that a link holds" {
    proc p {} {set a(k) 1; upvar 0 a(k) x; foreach n {2 3} {unset a(k); set x $n}; array get a}
    p
} {k 3}
check "shifts and signs at the edges" {
    proc p {a b} {list [expr {$a << $b}] [expr {$a >> $b}] [expr {-$a}] [expr {~$a}] [expr {!$a}]}
    list [p -5 1] [p -9223372036854775808 64]
} {{-10 -3 5 4 0} {-170141183460469231731687303715884105728 -1 9223372036854775808 9223372036854775807 0}}
check "append and lappend leave a shared value alone, and can add a value to itself" {
    proc p {} {
        set l {}; set s x
        foreach n {1 2 3 4 5 6} {lappend l $n; append s - ; if {$n % 2} {lappend kept $l $s}}
        lappend l $l; append s $s
        list $kept $l $s
    }
    p
} {{1 x- {1 2 3} x--- {1 2 3 4 5} x-----} {1 2 3 4 5 6 {1 2 3 4 5 6}} x------x------}
check "a loop's counter and bound, changed by its body" {
    proc p {} {
        set n 9
        for {set i 0} {$i < $n} {incr i} {log $i; if {$i == 1} {set n 4.5; set i 2}}
        for {set i 0} {$i < 2} {incr i} {trace add variable i read {lappend ::log r ;#}}
    }
    p; set ::log
} {0 1 3 4 r r r r r r}
check "a sum stored over a number, text and a traced variable" {
    proc p {} {
        set x 0
        foreach n {1 2 3} {
            set x [expr {$n + 1}]; log $x
            if {$n == 1} {set x text} else {trace add variable x write {lappend ::log w ;#}}
        }
    }
    p; set ::log
} {2 3 w 4}
check "an element that is read as it gains a trace, and is then unset" {
    proc p {k} {
        set a($k) 1
        foreach turn {{trace add variable a read {incr a($k) ;#}} {unset a; set a(z) 0} {}} {
            if {[info exists a($k)]} {log $a($k)} else {log [catch {set a($k)}]}
            eval $turn
        }
    }
    p 7; set ::log
} {1 3 1}
check "lindex that is traced, then swapped for another command" {
    proc p {} {lindex [list 5 6] 1}
    log [p][p]
    trace add execution lindex enter {lappend ::log enter ;#}
    log [p]
    rename lindex old; rename concat lindex
    log [p][p]
    rename lindex concat; rename old lindex
    set ::log
} {66 enter 6 {5 6 15 6 1}}
