package require generator

generator define upto {limit} {
    generator finally puts "closed at level [info level]"
    for {set n 1} {$n <= $limit} {incr n} {generator yield $n}
}
show {generator to list [generator map {tcl::mathop::* 2} [upto 4]]}
show {generator foldl tcl::mathop::+ 0 [generator filter {tcl::mathop::< 2} [upto 5]]}
proc first-over {least} {generator foreach n [upto 9] {if {$n > $least} {return $n}}}
show {first-over 3}
show {set numbers [upto 3]; generator next $numbers a b; generator destroy $numbers; list $a $b}
refuse {generator foreach n [upto 2] {error "stopped at $n"}}
