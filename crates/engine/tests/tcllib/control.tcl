package require control
foreach name {ascaller no-op assert do} {source /control/$name.tcl}

proc count-to {limit} {
    set n 0
    control::do {
        if {[incr n] == 2} continue
        if {$n == 5} break
        if {$limit < 0} {return early}
        lappend seen $n
    } while {$n < $limit}
    return $seen
}
show {list [count-to 0] [count-to 4] [count-to 9] [count-to -1]}
show {set n 0; control::do {incr n 3} until {$n > 10}; set n}
refuse {control::do {} unless 1}
refuse {control::do {error inner {} {MY CODE}} while 0}
show {set errorInfo}

namespace eval shop {proc sell {count} {control::assert {$count > 0} too few: $count; return sold}}
show {shop::sell 0}
control::control assert enabled 1
show {shop::sell 1}
refuse {shop::sell 0}
control::control assert callback {apply {{message} {puts "level [info level]: $message"}}}
show {shop::sell -1}
