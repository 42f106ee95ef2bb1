# Two traces keep two variables in step. A running trace is off, so they do not loop.
proc convert {formula target args} {
    upvar #0 $target other
    set other [uplevel #0 [list expr $formula]]
}
trace add variable celsius write {convert {$celsius * 9 / 5 + 32} fahrenheit}
trace add variable fahrenheit write {convert {($fahrenheit - 32) * 5 / 9} celsius}
set celsius 100
puts $fahrenheit
