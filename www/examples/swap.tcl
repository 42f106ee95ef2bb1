# swap is given two names, and links a local to each.
proc swap {firstName secondName} {
    upvar 1 $firstName first $secondName second
    set held $first
    set first $second
    set second $held
}
proc deal {} {
    set left ace
    set right king
    swap left right
    puts "$left $right"
}
deal
