proc numbers {count} {
    set seed 7
    for {set i 0} {$i < $count} {incr i} {
        set seed [expr {($seed * 1103515245 + 12345) % 2147483648}]
        lappend numbers [expr {$seed % 10000}]
    }
    return $numbers
}
proc insertionSort {items} {
    for {set i 1} {$i < [llength $items]} {incr i} {
        set item [lindex $items $i]
        for {set j $i} {$j > 0} {incr j -1} {
            set before [lindex $items [expr {$j - 1}]]
            if {$before <= $item} break
            lset items $j $before
        }
        lset items $j $item
    }
    return $items
}
set few [numbers 1500]
puts [expr {[insertionSort $few] eq [lsort -integer $few]}]
puts [lindex [lsort -integer [numbers 100000]] 50000]
