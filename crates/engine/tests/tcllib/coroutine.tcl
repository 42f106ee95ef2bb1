package require coroutine

# Each coroutine has globals of its own, which live in its first frame.
proc count {} {coroutine::util global n; incr n}
proc counter {} {yield [info coroutine]; while 1 {yield [count]}}
lassign [list [coroutine::util create counter] [coroutine::util create counter]] first second
show {list [$first] [$first] [$second] [info exists ::n]}

proc waiter {} {
    coroutine::util vwait ::ready
    puts "ready is $::ready"
    after 0 {set right 1}
    puts "awaited [coroutine::util await ::left ::right]"
    coroutine::util after 1
    coroutine::util update idletasks
    set ::done [trace info variable ::ready]
}
coroutine::util create waiter
after 0 {set ready 1}
vwait done
show {list $done [trace info variable ::left]}

proc reader {channel} {
    set ::done [list [coroutine::util gets $channel] [coroutine::util read $channel 2]]
}
lassign [chan pipe] from to
fconfigure $to -buffering none
coroutine::util create reader $from
after 0 {puts -nonewline $to "a li"; after 0 {puts $to "ne\nxyz"}}
vwait done
show {set done}
