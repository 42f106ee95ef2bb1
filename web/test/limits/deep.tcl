# 100,000 braces
set s [string repeat \{ 100000][string repeat \} 100000]
puts [expr {[llength $s] == 1 && [info complete $s] && [eval list $s] eq $s}]

# 100,000 parentheses
puts [expr [string repeat ( 100000]1[string repeat ) 100000]]

# 100,000 signs
puts [expr [string repeat - 100000]1]

# 100,000 choices
puts [expr [string repeat 0?0: 100000]1]

# 100,000 function calls
puts [expr [string repeat abs( 100000]1[string repeat ) 100000]]

# 100,000 nested lists, printed and dropped
set l {a b}; for {set i 0} {$i < 100000} {incr i} {set l [list $l]}
set kept [list $l]; puts [expr {[string length $l] == 200003}]; unset l

# 100,000 nested dicts, read, printed and dropped
set keys [lrepeat 100000 k]; dict set d {*}$keys 1
puts [expr {[dict get $d {*}$keys] && [string length $d] == 399999}]; unset d

# 100,000 groups in a regexp
puts [catch {regexp [string repeat ( 100000][string repeat ) 100000] x}]

# 2,000 nested namespaces
namespace eval [string repeat a:: 2000] {variable x 1}
namespace eval [string repeat b:: 2000] {}; namespace delete b
puts [set [string repeat a:: 2000]x]

# recursion 990 deep
proc p {n} {if {$n} {p [incr n -1]} else {return 1}}; puts [p 990]

# unset traces that set more, whose errors are ignored
proc p {args} {set x 1; trace add variable x unset p}; p; puts 1

# delete traces that set more, whose errors are ignored
proc p {args} {set name q[incr ::i]; proc $name {} {}; trace add command $name delete p; rename $name {}}
p; puts 1

# coroutines that each take the next with them
for {set i 0} {$i < 10000} {incr i} {namespace eval n$i {}}
for {set i 9999} {$i > 0} {incr i -1} {
    coroutine n[expr {$i - 1}]::c apply [list {} yield n$i]
    namespace delete n$i
}
namespace delete n0; puts 1

# the deepest syntax inside the deepest callbacks
set a() {}
set word [string repeat {$::a(} 190][string repeat ) 190]
set script "list $word"
for {set i 0} {$i < 45} {incr i} {set script "list [string repeat {$::a(} 190]\[if 1 {$script}\][string repeat ) 190]"}
proc p {args} {
    set n ::n[incr ::i]
    namespace eval $n {set x(1) 1; trace add variable x(1) unset p}
    namespace delete $n
    if {[incr ::unwound] < 5} {
        catch {eval "$::script; "}
        catch {eval [string repeat {[list } 199][string repeat \] 199]}
        catch {regexp [string repeat {(a|(?=} 49]a[string repeat {))} 49] a b c}
        catch {regexp [string repeat ( 99]a[string repeat )* 99] a b c}
    }
}
p; puts 1

# values whose texts no memory could hold
set s [string repeat x 1000000]
for {set i 0} {$i < 5000} {incr i} {set a($i) $s}
set l $s; for {set i 0} {$i < 60} {incr i} {set l [list $l $l]}
set big [expr {1 << 100000000}]; puts 1

# destructors that make more objects and delete them
oo::class create C {destructor {if {[incr ::made] < 5000} {rename [C new] {}}}}
rename [C new] {}; puts 1

# 2,000 subclasses, destroyed
set class [oo::class create Top]
for {set i 0} {$i < 2000} {incr i} {set class [oo::class create C[incr n] [list superclass $class]]}
$class new; Top destroy; puts 1
