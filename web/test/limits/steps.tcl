# an empty loop
while 1 {}

# a loop that catches everything
while 1 {catch {while 1 {incr i}}}

# a loop in a finally clause
try {while 1 {incr i}} finally {while 1 {incr j}}

# a loop with a computed body
set body {}; for {} 1 {} $body

# time
time {} 2000000000

# tail calls
proc again {} {tailcall again}; again

# a chain of timers
proc tick {} {after 1000 tick}; tick; vwait forever

# a chain of idle callbacks
proc idle {} {after idle idle}; idle; update

# timers that multiply
proc tick {} {after 0 tick; after 0 tick}; tick; vwait forever

# background errors that cause more
proc bgerror {message} {after 0 {error again}}; after 0 {error first}; vwait forever

# waiting for the clock
while {[clock seconds] > 0} {after 10}

# a generator that never ends
coroutine next apply {{} {while 1 {yield [incr i]}}}; while 1 next

# coroutines that yield to each other
proc pass {to} {yield; while 1 {yieldto $to}}
coroutine ping pass pong; coroutine pong pass ping; ping

# a loop in a trace
trace add variable x write {apply {args {while 1 {incr i}}}}; set x 1

# a loop in an unset trace, whose errors are ignored
proc p {} {set x 1; trace add variable x unset {apply {args {while 1 {incr i}}}}}; p

# a loop in a sort command
lsort -command {apply {args {while 1 {incr i}}}} {1 2}

# traces that fire each other a trillion times
for {set i 0} {$i < 40} {incr i} {
    set next ::v[expr {$i + 1}]
    trace add variable v$i write "set $next 1; set $next 2; #"
}
set v0 1

# unset traces that fill the namespace that is being deleted
proc refill {args} {
    set name ::n::v[incr ::i]
    set $name 1
    trace add variable $name unset refill
}
while 1 {namespace eval n {}; refill; namespace delete n}
