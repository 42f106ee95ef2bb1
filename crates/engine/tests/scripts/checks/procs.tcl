check "defaults and args" {proc p {a {b 2} args} {list $a $b $args}; list [p 1] [p 1 3 4 5]} {{1 2 {}} {1 3 {4 5}}}
fails "the usage names each parameter" {proc p {a {b 2} args} {}; p} {wrong # args: should be "p a ?b? ?arg ...?"}
check "info tells of a proc" {proc p {a {b 2}} {body}; list [info args p] [info body p] [info default p b value] $value} {{a b} body 1 2}
check "info locals leaves out links, info vars does not" {
    proc p {a} {global g; set b 1; list [info locals] [info vars]}; p 1
} {{a b} {a g b}}
check "a lambda has a frame, and may name a namespace" {
    namespace eval shop {}
    apply {{x} {list $x [info level] [namespace current]} shop} 1
} {1 1 ::shop}
check "uplevel hides the frames above it" {
    proc a {} {b}; proc b {} {uplevel 1 c}; proc c {} {list [info level] [info level 1]}
    a
} {2 a}
check "return inside uplevel ends the proc that called uplevel" {
    proc helper {} {uplevel 1 {return early}; log helper}
    proc p {} {helper; return late}
    list [p] [info exists ::log]
} {late 0}
check "return -level passes through callers" {proc a {} {b; return late}; proc b {} {return -level 2 early}; a} early
check "a proc can break its caller's loop" {proc stop {} {return -code break}; foreach n {1 2} {log $n; stop}; set ::log} 1
fails "a bare break cannot" {proc stop {} {break}; foreach n {1 2} stop} {invoked "break" outside of a loop}
fails "endless recursion" {proc p {} {p}; p} {too many nested evaluations (infinite loop?)}
check "errorInfo lists each frame" {
    proc inner {} {error broken {} {MY CODE}}
    proc outer {} {
        inner
    }
    catch outer
    list $::errorCode [lrange [split $::errorInfo \n] 0 6]
} [list {MY CODE} [list broken {    while executing} {"error broken {} {MY CODE}"} {    (procedure "inner" line 1)} {    invoked from within} {"inner"} {    (procedure "outer" line 2)}]]
check "try picks a handler by the start of the code, then runs finally" {
    log [try {throw {A B C} oops} trap {A X} {} {list no} trap {A B} {m o} {list $m [dict get $o -errorcode]} finally {log last}]
} {last {oops {A B C}}}
check "switch falls through and captures" {
    switch -regexp -matchvar m -- k=1 {^x - {(.)=(.)} {set m} default {list none}}
} {k=1 k 1}
check "foreach pads the shorter list, lmap collects" {lmap {a b} {1 2 3} c {x} {list $a $b $c}} {{1 2 x} {3 {} {}}}
check "subst leaves out what it is told to" {set x 1; subst -nocommands {$x [x] \x41}} {1 [x] A}
check "a renamed proc moves to the other namespace" {
    namespace eval shop {}; proc p {} {namespace current}; rename p shop::q; shop::q
} ::shop
check "an alias adds words and no frame" {
    proc p args {list [info level] $args}; interp alias {} short {} p 1; short 2
} {1 {1 2}}
check "command traces" {
    proc p {} {}; trace add command p {rename delete} log; rename p q; rename q {}; set ::log
} {::p ::q rename ::q {} delete}
check "execution traces" {
    proc p {x} {incr x}; trace add execution p {enter leave enterstep} log; p 1; set ::log
} {{p 1} enter {incr x} enterstep {p 1} 0 2 leave}
check "a package is loaded when first required" {
    package ifneeded shop 1.2 {log loaded; package provide shop 1.2}
    log [package require shop 1] [package require shop] [catch {package require shop 2}]
    package forget shop
    set ::log
} {loaded 1.2 1.2 1}
only 8.6 {
    check "case takes lists of patterns, and a default anywhere" {
        list [case fig in {pear f*} {list 1} default {list 2}] [case kiwi {default {list 2} k* {list 3}}] [case x a {list 4}]
    } {1 3 {}}
    fails "case needs a body for each pattern" {case x a {} b} {extra case pattern with no body}
    fails "case needs arms" {case x} {wrong # args: should be "case string ?in? ?pattern body ...? ?default body?"}
}
only 8.6 {
    check "tcl_precision rounds the text of a result, and not its value" {
        proc third {n} {expr {$n / 3.}}
        foreach tcl_precision {0 4 17 0} {log "[third 1] [expr {[third 1] * 3}] [third -1e6] [third 1e-6] [third 0.01]"}
        lrange $::log 1 end
    } {{0.3333 1.0 -333300.0 3.333e-07 0.003333} {0.33333333333333331 1.0 -333333.33333333331 3.333333333333333e-07 0.0033333333333333335} {0.3333333333333333 1.0 -333333.3333333333 3.333333333333333e-7 0.0033333333333333335}}
}

check frame-under-uplevel-is-that-of-the-proc-that-called-it {
    proc inner {} {uplevel 1 {dict remove [info frame 0] type line file cmd}}
    proc outer {} {inner}
    outer
} {proc ::inner}
check frame-of-a-proc-called-under-uplevel {
    proc look {} {list [dict remove [info frame 0] type line file cmd] [dict get [info frame -1] proc]}
    proc inner {} {uplevel 1 {look; look}}
    proc outer {} {inner}
    outer
} {{proc ::look level 0} ::inner}
