# An unset trace on a local runs a script when its frame ends.
proc defer {script} {
    upvar 1 deferred guard
    set guard yes
    trace add variable guard unset [list runDeferred $script]
}
proc runDeferred {script args} {
    uplevel #0 $script
}
proc backup {} {
    defer {puts "unlock the disk"}
    defer {puts "close the log"}
    puts copying
}
backup
