proc caesar {text shift} {
    set out ""
    set length [string length $text]
    for {set i 0} {$i < $length} {incr i} {
        set c [string index $text $i]
        if {[string is lower $c]} {
            append out [format %c [expr {([scan $c %c] - 97 + $shift) % 26 + 97}]]
        } else {
            append out $c
        }
    }
    return $out
}
proc tally {text} {
    foreach word [split $text] {
        if {$word ne ""} {incr seen([string toupper [string range $word 0 2]])}
    }
    array size seen
}
set text [string repeat "the quick brown fox jumps over the lazy dog " 100]
set total 0
for {set round 0} {$round < 40} {incr round} {
    set text [caesar $text 3]
    incr total [tally [string map {a b e f} $text]]
}
puts "$total [string range $text 0 18]"
