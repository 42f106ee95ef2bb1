proc classify {n} {
    switch -- [expr {$n % 4}] {
        0 {return even}
        1 {error odd}
        default {return other}
    }
}
proc run {n} {
    set counts {}
    for {set i 0} {$i < $n} {incr i} {
        if {$i % 7 == 0} continue
        if {[catch {classify $i} kind]} {set kind failed}
        if {![info exists first($kind)]} {set first($kind) $i}
        dict incr counts $kind
    }
    lmap {kind count} $counts {apply {{a b} {list $a $b}} $first($kind) $count}
}
puts [run 150000]
