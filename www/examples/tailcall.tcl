# tailcall drops the wrapper's frame, so upvar 1 reaches order.
proc stamp {name text} {
    upvar 1 $name status
    set status $text
}
proc approve {name} {
    tailcall stamp $name approved
}
proc order {} {
    set state new
    approve state
    puts $state
}
order
