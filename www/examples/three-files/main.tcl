# A sourced file runs in the frame of the source command.
set here [file dirname [info script]]
source [file join $here lib till.tcl]

# So the prices are locals of this call, and go with it.
proc checkout {priceList basket} {
    source $priceList
    foreach item $basket {
        till::add $price($item)
    }
}

checkout [file join $here prices.tcl] {tea cake tea}
puts "total: $till::total"
puts "prices left behind: [info exists price]"
