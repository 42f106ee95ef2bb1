# A timer runs at the global level, so the state waits in a namespace.
namespace eval launch {
    variable left 3
    proc tick {} {
        variable left
        puts $left
        if {[incr left -1] > 0} {
            after 100 [namespace code tick]
        } else {
            set ::done "lift off"
        }
    }
}
after 100 launch::tick
vwait done
puts $done
