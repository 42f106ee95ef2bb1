# a power
expr {7 ** 100000000}

# squaring again and again
set x 3; while 1 {set x [expr {$x * $x}]}

# printing a big integer
string length [expr {1 << 20000000}]

# formatting a big integer
format %lld [expr {1 << 10000000}]

# reading a big integer
set x [string repeat 7 3000000]; incr x

# scanning a big integer
scan [string repeat 7 3000000] %lld

# the root of a big integer
expr {isqrt(1 << 20000000)}

# comparing big integers
set x [expr {1 << 4000000}]; set y [expr {$x + 0}]; while {$x == $y} {incr i}

# a regexp that backtracks
regexp {^(a*)*(a*)*(a*)*\1\2\3b\1$} [string repeat a 300]b[string repeat a 301]

# a regexp with lookahead at every position
regexp {(?=a*b)} [string repeat a 1000000]

# a large regexp on a long text
regexp {(?:[ab]{1,200}){1,100}c} [string repeat a 1000000]

# a glob pattern that starts over
string match *[string repeat a 100000]b [string repeat a 1000000]

# a glob pattern for variable names
set [string repeat a 1000000] 1; info globals *[string repeat a 100000]b

# a search that starts over
string last [string repeat a 100000]b [string repeat a 1000000]

# a map that starts over
string map [list [string repeat a 100000]b x] [string repeat a 1000000]

# trimming with many characters
string trim [string repeat a 1000000] [string repeat b 1000000]a

# copying a string
set s [string repeat x 1000000]; while 1 {set t $s; append t y}

# copying a list
set l [lrepeat 100000 x]; while 1 {set m $l; lset m 0 y}

# copying a dict
for {set i 0} {$i < 3000} {incr i} {dict set d $i 1}
while 1 {set e $d; dict set e 0 2}

# changing between list and string
set l [lrepeat 100000 x]; while 1 {lappend l y; append l " z"}

# printing a list
set l [lrepeat 100000 1.5]; while 1 {lset l 0 x; string length $l}

# a text that is nearly a list
set s "{[string repeat x 1000000]"; # }
while 1 {catch {llength $s}}

# a text that is nearly a number
set s [string repeat " " 1000000]x; while 1 {expr {$s == 1}}

# a long name
set name [string repeat x 1000000]; while 1 {set a($name) 1}

# a long key
set key [string repeat x 1000000]; while 1 {dict exists {a b} $key}

# one long key many times over
dict size [lrepeat 500000 [string repeat x 1000000]]

# one long word many times over
dict create {*}[lrepeat 500000 [string repeat x 1000000]]

# looking among long elements
set s [string repeat x 1000000]; expr {"${s}a" in [lrepeat 500000 ${s}b]}

# sorting long elements
set s [string repeat x 10000]; lsort [lrepeat 5000 ${s}a ${s}b]

# many arms and a long word
switch -nocase [string repeat x 1000000] [lrepeat 100000 a {}]

# a long error message
set s [string repeat x 1000000]; while 1 {catch {error $s}}

# a long expression
set e [string repeat {$x+} 20000]1; set x 1; while 1 {expr $e}

# a long chain of tests
proc p {} "set x 0; while 1 {if 0 {} [string repeat {elseif {$x} {} } 10000]}"; p

# a long word
set x {}; set word [string repeat {$x} 20000]; while 1 {subst $word}

# compiling
set s [string repeat {list a b; } 5000]; while 1 {eval "if 0 {$s}"}

# a proc with many locals
for {set i 0} {$i < 5000} {incr i} {append body "set v$i 1; "}
proc p {} "if 0 {$body}"; while 1 p

# keys that all have one hash
set keys {{}}
for {set i 0} {$i < 16} {incr i} {set keys [split [join $keys "aj "]aj\ [join $keys "ba "]ba]}
array set a [list {*}[join $keys " 1 "] 1]

# listing an array
for {set i 0} {$i < 5000} {incr i} {set a($i) 1}
while 1 {array names a *x}

# listing commands
for {set i 0} {$i < 5000} {incr i} {proc p$i {} {}}
while 1 {namespace import}

# a chain of links
for {set i 0} {$i < 3000} {incr i} {upvar 0 v[expr {$i + 1}] v$i}
while 1 {set v0 1}

# a long namespace path
namespace eval empty {}
namespace eval n {namespace path [lrepeat 10000 ::empty]; while 1 {[string tolower LIST]}}

# many traces that do not apply
for {set i 0} {$i < 5000} {incr i} {trace add variable x unset list}
while 1 {set x 1}

# many execution traces
proc p {} {}
for {set i 0} {$i < 2000} {incr i} {trace add execution p enter list}
while 1 p

# many timers
for {set i 0} {$i < 5000} {incr i} {after 1000 list}
while 1 {after cancel none}

# many searches
set a(1) 1
for {set i 0} {$i < 5000} {incr i} {set id [array startsearch a]}
while 1 {array anymore a $id}

# changing case
set s [string repeat x 10000]; while 1 {string toupper $s}

# a class with a trillion ways to its root
set top [oo::class create C]
for {set i 0} {$i < 40} {incr i} {
    set sides [list [oo::class create C[incr n] "superclass $top"] [oo::class create C[incr n] "superclass $top"]]
    set top [oo::class create C[incr n] "superclass $sides"]
}
[$top new] missing

# a wide range in any case
while 1 {regexp -nocase "\[\\u0001-\\uffff\][incr n]" b}

# many digits of a double
while 1 {join [lmap x {1 2 3 4 5 6 7 8} {format %.1000g 1e-300}]}

# a long version number
set s [string repeat 1. 200000]1; while 1 {package vcompare $s $s}
