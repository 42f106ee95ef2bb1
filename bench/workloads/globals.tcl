set total 0.0
set steps 0
for {set i 1} {$i <= 150000} {incr i} {
    set x [expr {$i / 1000.0}]
    set total [expr {$total + sqrt($x) * 0.5}]
    if {$i % 3 == 0} {incr steps}
}
puts "[format %.3f $total] $steps"
