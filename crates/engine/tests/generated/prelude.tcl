# What every generated program starts with.
catch {rename unknown {}}

proc show {code result options} {
    puts "$code <$result>"
    if {$code == 1} {
        puts [error-code $result $options]
        set info [string map {\n |} [dict get $options -errorinfo]]
        # For a stray break or continue, tclsh gives the line of some earlier error.
        if {[string first "outside of a loop|" $info] >= 0} {
            regsub {(outside of a loop\|.*? line )\d+\)} $info {\1N)} info
        }
        puts "errorInfo: $info"
    }
}

# tclsh 9.0 sets no code for this error, and calls an empty value a list, if the value was last
# used as a list.
proc error-code {message options} {
    if {![regexp {^expected .* but got (a list|"")$} $message]} {dict get $options -errorcode}
}

# Each proc and callback calls this first, so that every program ends.
set fuel 40
proc tick {args} {
    if {[incr ::fuel -1] < 0} {return -code error -errorinfo spent "out of fuel"}
    puts "called $args"
}

# tclsh uses freed memory if an unset trace defines something on the object that is going.
proc alive {object} {
    if {![namespace exists ::o[namespace tail $object]]} {error "$object is gone"}
    return $object
}

proc bgerror {message} {puts "in the background: $message"}

proc report {script} {
    set code [catch {uplevel 1 $script} result options]
    puts "$code <$result> [expr {$code == 1 ? [error-code $result $options] : {}}]"
}

proc save {name text {access w}} {
    file mkdir lib
    set channel [open $name $access]
    chan puts $channel $text
    close $channel
}

proc contents {name} {
    set channel [open $name]
    try {read -nonewline $channel} finally {close $channel}
}
