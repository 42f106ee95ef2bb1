# Each rule and example of the manual's page for `upvar`.

check "it gives an empty string" {proc p {} {upvar 1 a b}; p} {}
check "it takes several pairs" {proc p {} {upvar 1 a x b y; set x 1; set y 2}; p; list $a $b} {1 2}
check "each form of level" {
    set who global
    proc outer {} {set who outer; middle}
    proc middle {} {set who middle; inner}
    proc inner {} {
        set who inner
        lmap level {0 1 2 3 #0 #1 #2 #3} {upvar $level who seen; set seen}
    }
    outer
} {inner middle outer global global outer middle inner}
check "the level defaults to 1" {
    proc outer {} {set who outer; inner}
    proc inner {} {upvar who seen; set seen}
    set who global
    outer
} outer
fails "a level beyond the stack" {proc p {} {upvar 2 a b}; p} {bad level "2"}
fails "an absolute level that does not exist yet" {proc p {} {upvar #2 a b}; p} {bad level "#2"}
fails "there is no level above the global one" {upvar a b} {bad level "1"}
check "with a level, a name may start with a digit or #" {
    proc p {} {upvar 1 1st x #2 y; set x a; set y b}
    p
    list ${1st} ${#2}
} {a b}

check "the other variable need not exist, and is made by the first write" {
    proc p {} {upvar 1 later x; log [uplevel 1 {info exists later}]; set x 1; log [uplevel 1 {info exists later}]}
    p
} {0 1}
check "a link that is never written leaves nothing" {proc p {} {upvar 1 later x}; p; info vars later} {}
fails "the local name must be free" {proc p {} {set x 1; upvar 1 a x}; p} {variable "x" already exists}
fails "a parameter's name is not free" {proc p {x} {upvar 1 a x}; p 1} {variable "x" already exists}
fails "the local name cannot look like an element" {proc p {} {upvar 1 a x(1)}; p} \
    {bad variable name "x(1)": can't create a scalar variable that looks like an array element}
check "the other may be a scalar, an array or an element" {
    proc p {} {upvar 1 s scalar a whole b(k) element; set scalar 1; set whole(j) 2; set element 3}
    p
    list $s [array get a] [array get b]
} {1 {j 2} {k 3}}

check "namespace eval is a level" {
    proc p {} {set who p; namespace eval shop {upvar 1 ::who a; list [info level] [uplevel 1 {set who}]}}
    p
} {2 p}
check "upvar 1 from a proc stops at a namespace eval" {
    proc put {} {upvar 1 stock x; set x 4}
    namespace eval shop put
    list [info exists stock] $shop::stock
} {0 4}
check "info level 1 is the outermost call or namespace eval" {
    proc first {} {info level 1}
    list [first] [namespace eval shop first]
} {first {namespace eval shop first}}
check "uplevel #0 is in the global namespace" {
    namespace eval shop {proc p {} {uplevel #0 {namespace current}}; p}
} ::

check "unset reaches the other variable" {set a 1; proc p {} {upvar 1 a x; unset x}; p; info exists a} 0
check "the link outlasts an unset" {set a 1; proc p {} {upvar 1 a x; unset x; set x 2}; p; set a} 2
check "the link ends with the proc" {proc p {first} {if {$first} {upvar 1 a x}; set x $first}; p 1; p 0; set a} 1
check "another upvar retargets it" {proc p {} {upvar 1 a x; set x 1; upvar 1 b x; set x 2}; p; list $a $b} {1 2}

check "a trace fires through a link, and gets the link's name" {
    proc put {name} {upvar $name alias; set alias 2}
    set original 1
    trace add variable original write log
    put original
    set ::log
} {alias {} write}
check "through a link to an element, the array's traces fire in 9.0 alone" {
    set a(k) 1
    trace add variable a write {log array}
    trace add variable a(k) write {log element}
    proc p {} {upvar 1 a(k) x; set x 2}
    p
    set ::log
} [by-version {element x {} write} {array x k write element x k write}]

check "example: adding two" {
    proc plusTwo {name} {upvar $name number; set number [expr {$number + 2}]}
    set count 5; plusTwo count; set count
} 7
check "example: the reverse of incr" {
    proc lower {name {by 1}} {upvar 1 $name number; incr number [expr {-$by}]}
    set count 5
    list [lower count] [lower count 3] $count
} {4 1 1}
only 8.6 {
    check "example: the name that an old-style trace is passed" {
        proc tell {name index op} {log $name}
        proc put {name value} {upvar $name alias; set alias $value}
        set original 1
        trace variable original w tell
        put original 2
        set ::log
    } alias
}
