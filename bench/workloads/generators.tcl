proc count {limit} {
    yield
    for {set i 0} {$i < $limit} {incr i} {yield $i}
    return -1
}
proc sum {limit} {
    coroutine next count $limit
    set total 0
    while {[set item [next]] >= 0} {incr total $item}
    return $total
}
proc countdown {n total} {
    if {$n == 0} {return $total}
    tailcall countdown [expr {$n - 1}] [expr {$total + $n}]
}
puts "[sum 200000] [countdown 100000 0]"
