# The commands of an exercise's check. This file is run before the learner's script. The host then
# defines `report` here, sets `code` and `check`, and calls `run`.
namespace eval ::tclscope_check {
    variable builtins [list {*}[info globals] errorInfo errorCode]
    variable given {}
    # The error that the script raised when `given` ran it. It fails the goals that follow.
    variable failure {}

    proc run {} {
        variable check
        apply [list {} $check ::tclscope_check]
    }

    proc expect {goal script wanted} {
        variable given
        variable failure
        if {$failure ne ""} {return [report $goal "" $given 0 1 $failure $wanted]}
        set failed [catch {uplevel #0 $script} got]
        report $goal $script $given [expr {!$failed && $got eq $wanted}] $failed $got $wanted
    }

    proc refuse {goal script} {
        variable given
        variable failure
        if {$failure ne ""} {return [report $goal "" $given 0 1 $failure]}
        set code [catch {uplevel #0 $script} got]
        report $goal $script $given [expr {$code == 1}] 0 $got
    }

    # Runs the learner's script again, and replaces the first value that it gives each named global.
    proc given {args} {
        variable builtins
        variable code
        foreach name [info globals] {
            if {$name ni $builtins} {unset -nocomplain ::$name}
        }
        set commands {}
        foreach {name value} $args {
            trace add variable ::$name write [list ::tclscope_check::replace $name $value]
            lappend commands [list set $name $value]
        }
        variable given [join $commands {; }]
        variable failure [expr {[catch {uplevel #0 $code} message] == 1 ? $message : ""}]
    }

    proc replace {name value args} {
        trace remove variable ::$name write [list ::tclscope_check::replace $name $value]
        set ::$name $value
    }
}
