# What a file in checks/ can use. The same text runs on the engine and on real tclsh.
#
#   check NAME SCRIPT RESULT      the script, run at global level, gives this result
#   fails NAME SCRIPT MESSAGE     it raises an error with this message
#   holds, refuses                as `check` and `fails`, in an empty folder of their own
#   write NAME ?TEXT?             makes a file, and its folders
#   by-version IN_8.6 IN_9.0      one of two expected values
#   only VERSION SCRIPT           checks that apply to one version
#   log WORD ...                  appends to ::log, for callbacks
#
# The variables, commands and namespaces that a check makes are removed after it.
namespace eval ::checks {
    variable count 0

    proc compare {name script wantedCode wanted} {
        variable count
        set before [inventory]
        set code [catch {uplevel #0 $script} got]
        restore $before $script
        incr count
        if {$code == 2} {set code 0}
        if {$code != $wantedCode || $got ne $wanted} {
            puts "FAILED $name\n  wanted: code $wantedCode <$wanted>\n  got:    code $code <$got>"
        }
    }

    proc inventory {} {
        list [info vars ::*] [info commands ::*] [namespace children ::]
    }

    proc restore {before script} {
        lassign $before variables commands namespaces
        # `info vars` leaves out a variable that has a trace and no value.
        set mentioned [lmap word [regexp -all -inline {\w+} $script] {string cat :: $word}]
        foreach name [concat [info vars ::*] $mentioned] {if {$name ni $variables} {unset -nocomplain $name}}
        foreach name [info commands ::*] {if {$name ni $commands} {catch {rename $name {}}}}
        foreach name [namespace children ::] {if {$name ni $namespaces} {catch {namespace delete $name}}}
        foreach event [after info] {after cancel $event}
        unset -nocomplain ::log
    }
}

proc check {name script result} {checks::compare $name $script 0 $result}
proc fails {name script message} {checks::compare $name $script 1 $message}
proc by-version {old new} {if {$::tcl_version eq "8.6"} {return $old} else {return $new}}
proc only {version script} {if {$::tcl_version eq $version} {uplevel #0 $script}}
proc log args {lappend ::log {*}$args}

proc checks::in-scratch {script} {
    close [file tempfile name]
    file delete $name
    file mkdir $name
    set start [pwd]
    cd $name
    set ::scratch [pwd]
    try {uplevel #0 $script} finally {cd $start; file delete -force $name}
}
proc holds {name script result} {check $name [list checks::in-scratch $script] $result}
proc refuses {name script message} {fails $name [list checks::in-scratch $script] $message}
proc write {name {text ""}} {
    file mkdir [file dirname $name]
    set channel [open $name w]
    puts -nonewline $channel $text
    close $channel
}
