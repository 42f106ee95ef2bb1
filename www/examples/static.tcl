# Static variables: each is a link to an element that outlasts the call.
proc static {name initial} {
    set owner [lindex [info level -1] 0]
    if {![info exists ::statics($owner,$name)]} {
        set ::statics($owner,$name) $initial
    }
    uplevel 1 [list upvar #0 statics($owner,$name) $name]
}
proc visit {} {
    static calls 0
    incr calls
}
visit
puts [visit]
