# a string that doubles
set s x; while 1 {append s $s}

# a string that doubles by substitution
set s é; while 1 {set s $s$s}

# a list that doubles
set l x; while 1 {lappend l {*}$l}

# an array that grows
set s [string repeat x 10000]; while 1 {set a([incr i]) $s$i}

# string repeat
string repeat abc 700000000

# lrepeat
lrepeat 500000000 x

# a format width
format %2000000000s x

# a format precision
format %.2000000000f 1

# a binary count
binary format x2000000000

# a shift
expr {1 << 2000000000}

# join
join [lrepeat 100000 x] [string repeat y 100000]

# split
split [string repeat "a " 1000000]

# string map
string map [list a [string repeat b 100000]] [string repeat a 100000]

# regsub
regsub -all . [string repeat a 100000] [string repeat b 100000]

# reading a text as a list
llength [string repeat "a " 3000000]

# compiling a text
eval [string repeat "a;" 3000000]

# the text of a list that shares its halves
set l x; for {set i 0} {$i < 60} {incr i} {set l [list $l $l]}; string length $l

# the text of a list that shares one long element
string length [lrepeat 100000 [string repeat x 100000]]

# a usage message
proc p [lrepeat 100000 [string repeat x 100000]] {}; p

# descending 100,000 braces
lindex [string repeat \{ 100000]x[string repeat \} 100000] [lrepeat 100000 0]

# 100,000 nested namespaces
namespace eval [string repeat a:: 100000] {}

# the names in a namespace with a long name
set n [string repeat n 200000]
namespace eval $n {for {set i 0} {$i < 5000} {incr i} {variable v$i}}
info vars ${n}::*

# coroutines that never finish
while 1 {coroutine c[incr i] apply {{s} yield} [string repeat x 1000]}

# recursion with no limit of its own
interp recursionlimit {} 2000000000
proc p {s} {p [string reverse $s]}; p [string repeat x 2000]

# objects
oo::class create C; while 1 {C new}

# an object in 100,000 nested namespaces
oo::object create [string repeat a:: 100000]o
