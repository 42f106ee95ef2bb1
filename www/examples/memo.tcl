# Every call links to one array, so each answer is worked out once.
namespace eval fib {
    variable known
    array set known {0 0 1 1}
    proc of {n} {
        variable known
        if {![info exists known($n)]} {
            set a [of [expr {$n - 1}]]
            set b [of [expr {$n - 2}]]
            set known($n) [expr {$a + $b}]
        }
        return $known($n)
    }
}
puts [fib::of 4]
