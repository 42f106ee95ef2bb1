# Two traces keep two variables in step. A running trace is off, so they do not loop.
proc toF {args} {
    global celsius fahrenheit
    set fahrenheit [expr {$celsius * 9 / 5 + 32}]
}
proc toC {args} {
    global celsius fahrenheit
    set celsius [expr {($fahrenheit - 32) * 5 / 9}]
}
trace add variable celsius write toF
trace add variable fahrenheit write toC
set celsius 100
puts $fahrenheit
