# a proc
proc p {} {p}; p

# a lambda
set f {f {apply $f $f}}; apply $f $f

# eval
set s {eval $s}; eval $s

# subst
set s {[subst $s]}; subst $s

# expr
set e {[expr $e]}; expr $e

# a math function
proc tcl::mathfunc::f {} {expr {f()}}; expr {f()}

# namespace eval
set s {namespace eval n $::s}; eval $s

# coroutines
proc p {} {coroutine c[incr ::i] p}; p

# vwait
proc p {} {after 0 p; vwait ::done}
proc bgerror {message} {set ::done [set ::why $message]}
p; error $why

# variable traces
proc p {args} {trace add variable x write p; set x 1}; p

# array traces
proc p {args} {trace add variable x array p; array set x {}}; p

# traces inside compiled commands
proc p {args} {set d {x 1}; trace add variable x write p; dict with d {}}; p

# execution traces
proc p {args} {set name q[incr ::i]; proc $name {} {}; trace add execution $name enter p; $name}; p

# a sort command
proc p {args} {lsort -command p {1 2}}; p

# an alias for eval
interp alias {} a {} eval a; a

# a long chain of aliases
for {set i 0} {$i < 2000} {incr i} {interp alias {} a$i {} a[expr {$i + 1}]}; a0

# an ensemble that maps to itself
namespace ensemble create -command e -map {x {e x}}; e x

# an ensemble's unknown handler
proc handler {args} {e x}
namespace ensemble create -command e -unknown handler; e x

# unknown
proc unknown {args} {missing}; missing

# an unknown handler that is an alias for nothing
interp alias {} handler {} missing; namespace unknown handler; missing

# package unknown
package unknown {package require missing; list}; package require missing

# 100,000 brackets
eval [string repeat {[list } 100000][string repeat \] 100000]

# 100,000 brackets in quotes
expr [string repeat {"[list } 100000][string repeat {]"} 100000]

# 100,000 indexes
set a() {}; subst [string repeat {$a(} 100000][string repeat ) 100000]

# 2,000 bodies
eval [string repeat "eval \{" 2000][string repeat \} 2000]

# a sort command for a long list
set l [lrepeat 5000 1]; proc p {args} {lsort -integer -command p $::l}; p

# a method
oo::class create C {method m {} {my m}}; [C new] m

# a constructor
oo::class create C {constructor {} {C new}}; C new

# a forward to itself
oo::class create C {forward m my m}; [C new] m

# an unknown method
oo::class create C {method unknown {args} {my missing}}; [C new] missing

# a copy that copies
oo::class create C {method <cloned> {from} {oo::copy [self]}}; oo::copy [C new]
