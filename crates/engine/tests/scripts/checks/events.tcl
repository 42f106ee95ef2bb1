check "timers that are due fire in order, and idle callbacks after them" {
    after 0 {log first}; after idle {log idle; after 1 {log last; set done 1}}; after 0 {log second}
    vwait done; set ::log
} {first second idle last}
check "a callback runs at global level" {
    proc p {} {set x local; after 0 {set done [list [info level] [info exists x]]}; vwait ::done}
    p; set done
} {0 0}
check "a timer can be listed and cancelled" {
    set id [after 1000 {log never}]
    log [after info $id]; after cancel {log never}; log [after info]
} {{{log never} timer} {}}
check "update idletasks leaves timers alone" {after 0 {log timer}; after idle {log idle}; update idletasks; set ::log} idle
check "an error in a callback goes to bgerror" {
    proc bgerror {message} {set ::done $message}
    after 0 {error broken}; vwait done; set done
} broken
check "vwait ends on an unset too" {set done 1; after 0 {unset done}; vwait done; info exists done} 0

check "tailcall replaces the frame, after its unset traces" {
    proc a {} {set x 1; trace add variable x unset {log gone ;#}; tailcall b}
    proc b {} {log [info level]}
    a
} {gone 1}
check "a chain of tail calls takes no depth" {proc p {n} {if {$n} {tailcall p [incr n -1]}; info level}; p 5000} 1
check "a coroutine keeps its locals between turns" {
    proc counter {} {set n 0; while 1 {incr n [yield $n]}}
    list [coroutine c counter] [c 2] [c 3]
} {0 2 5}
check "upvar 1 from a coroutine's base is the global frame" {
    set who global
    proc body {} {upvar 1 who seen; list $seen [info level] [info coroutine]}
    proc p {} {set who local; coroutine c body}
    p
} {global 1 ::c}
check "deleting a coroutine unsets its locals" {
    proc body {} {set x 1; trace add variable x unset log; yield}
    coroutine c body; rename c {}; set ::log
} {x {} unset}
check "yieldto resumes with a list" {
    proc body {} {log [yieldto list first]}
    log [coroutine c body]; c 1 2
} {first {1 2}}
fails "yield needs a coroutine" {yield} {yield can only be called in a coroutine}

check frames-of-a-coroutine-follow-those-of-its-resumer {
    proc body {} {
        yield
        list [info frame] [dict remove [info frame -1] type line file]
    }
    proc resumer {} {list [info frame] {*}[c]}
    coroutine c body
    lassign [resumer] outside inside frame
    list [expr {$inside - $outside}] $frame
} {1 {cmd c proc ::resumer}}
check corotype {
    coroutine c apply {{} {yield; yieldto list; tcl::unsupported::corotype c}}
    list [tcl::unsupported::corotype c] [c] [tcl::unsupported::corotype c] [c]
} {yield {} yieldto active}
fails corotype-of-another-command {tcl::unsupported::corotype set} \
    {can only get coroutine type of a coroutine}
only 8.6 {
    check inject-runs-in-the-frame-that-yielded {
        coroutine c apply {{} {set local 1; list [yield] $local}}
        tcl::unsupported::inject c incr local
        tcl::unsupported::inject c set local 10
        c ignored
    } {11 11}
    fails inject-into-a-running-coroutine {coroutine c tcl::unsupported::inject c list} \
        {can only inject a command into a suspended coroutine}
}
