# A read trace works the value out again each time it is wanted.
proc recompute {formula name index op} {
    upvar 1 $name cell
    set cell [uplevel #0 [list expr $formula]]
}
set width 4
set height 3
trace add variable area read {recompute {$width * $height}}
puts $area
set width 10
puts $area
