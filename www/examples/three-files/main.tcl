# A sourced file runs in its caller's frame.
set here [file dirname [info script]]
source [file join $here lib till.tcl]

# So the prices are locals of this call.
proc checkout {priceList basket} {
    source $priceList
    foreach item $basket {
        till::add $price($item)
    }
}

checkout [file join $here prices.tcl] {tea cake tea}
puts "total: $till::total"
puts "prices left behind: [info exists price]"
