# Every call has its own n. The links all lead to one list.
proc countdown {n logName} {
    upvar 1 $logName log
    lappend log $n
    if {$n > 1} {
        countdown [expr {$n - 1}] log
    }
}
countdown 3 seen
puts $seen
