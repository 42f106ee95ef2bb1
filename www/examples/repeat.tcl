# The body runs in the caller's frame, so it sees the caller's variables.
proc repeat {name times body} {
    upvar 1 $name round
    for {set round 1} {$round <= $times} {incr round} {
        uplevel 1 $body
    }
}
proc triangle {size} {
    set total 0
    repeat n $size {
        incr total $n
    }
    return $total
}
puts [triangle 3]
