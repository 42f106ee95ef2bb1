# Each rule and example of the manual's page for `unset`.

check "it removes each name, and gives an empty string" {
    set a 1; set b 2
    list [unset a b] [info exists a] [info exists b]
} {{} 0 0}
check "it may be given no name" {list [unset] [unset -nocomplain] [unset --]} {{} {} {}}
check "it takes qualified names" {
    namespace eval shop {variable a 1; variable b; set b(k) 1}
    unset shop::a ::shop::b(k)
    list [info exists shop::a] [array size shop::b]
} {0 0}
check "an element goes alone" {array set a {x 1 y 2}; unset a(x); array get a} {y 2}
check "the array outlasts its last element" {set a(x) 1; unset a(x); array exists a} 1
check "an array goes whole" {array set a {x 1 y 2}; unset a; info exists a} 0

check "-nocomplain hides each error and goes on" {
    set scalar 1; set last 1
    unset -nocomplain missing scalar(k) nowhere::x last
    list $scalar [info exists last]
} {1 0}
fails "-nocomplain cannot be shortened" {unset -nocomp a} {can't unset "-nocomp": no such variable}
fails "-nocomplain must come first" {set a 1; unset a -nocomplain} {can't unset "-nocomplain": no such variable}
check "-- ends the options" {
    set -nocomplain 1; set -- 2
    unset -- -nocomplain --
    list [info exists -nocomplain] [info exists --]
} {0 0}
check "-- may follow -nocomplain" {set -- 1; unset -nocomplain -- missing; info exists --} 1

check "an error spares the names after it" {
    set a 1; set b 2
    list [catch {unset a missing b}] [info exists a] [info exists b]
} {1 0 1}
fails "a missing variable" {unset missing} {can't unset "missing": no such variable}
fails "a missing element" {set a(x) 1; unset a(y)} {can't unset "a(y)": no such element in array}
fails "an element of a scalar" {set a 1; unset a(x)} {can't unset "a(x)": variable isn't array}
fails "a missing namespace" {unset nowhere::a} {can't unset "nowhere::a": no such variable}

check "example: keeping the primes" {
    foreach n {1 2 3 4 5 6 7 8 9 10} {set square($n) [expr {$n * $n}]}
    unset square(1) square(4) square(6)
    unset square(8) square(9) square(10)
    lsort -stride 2 -integer [array get square]
} {2 4 3 9 5 25 7 49}
