# Usage: driver.tcl FILE
# Runs one test file under tcltest, in the scratch folder that holds this script. The same driver
# runs in tclsh and in tclscope. It prints lines that begin with "@@@@" among those of tcltest.

namespace eval ::score {
    # A test is left out if its text shows that it needs one of these.
    variable needs {
        process    {(^|[\[\{;\n])\s*exec\s|\[interpreter\]|\mopen\s+("|\[list\s+)?\||\mopenpipe\M}
        socket     {(^|[\[\{;\n])\s*socket\s}
        permission {-permissions\M|\mtestchmod\M}
        thread     {\mthread::}
        "the real /tmp" {\s/tmp/tcl\.}
    }

    # The names of the tests to leave out, as patterns for tcltest's -skip.
    proc leftOut {file} {
        variable needs
        set channel [open $file]
        set lines [split [read $channel] \n]
        close $channel
        set patterns {}
        set test ""
        foreach line $lines {
            if {$test eq "" && ![regexp {^\s*(?:(?:::)?tcltest::)?test\s+"?([^\s"]+)} $line -> name]} {
                continue
            }
            if {![info complete [append test $line \n]]} continue
            foreach pattern [dict values $needs] {
                # The computed end of a name, as in "io-1.$i", stands for any text.
                if {[regexp -- $pattern $test]} {lappend patterns [regsub {[$\[].*} $name *]}
            }
            set test ""
        }
        return $patterns
    }

    # Stops a process or socket that the text did not show, such as one in a helper proc.
    proc refuse {command operation} {
        if {[namespace tail [lindex $command 0]] eq "open" && ![string match |* [lindex $command 1]]} {
            return
        }
        puts "\n@@@@ refused"
        error "processes and sockets are left out of the score"
    }

    # Some of Tcl's tests ask for a file with a fixed name in /tmp.
    proc inScratch {command args} {
        if {[lindex $args end] eq "/tmp"} {lset args end $::env(TMPDIR)}
        tailcall $command {*}$args
    }

    variable file [file normalize [lindex $argv 0]]
    cd [file join [file dirname [info script]] work]
    lappend ::auto_path [file dirname $file]

    # tcltest takes its options from argv, and test files pass argv on to their child interpreters.
    set ::argv [list -verbose {start pass body} -skip [leftOut $file] -testdir [file dirname $file]]
    set ::argc [llength $::argv]
    package require tcltest 2.5
    tcltest::configure {*}$::argv

    foreach command {exec socket open} {trace add execution ::$command enter ::score::refuse}
    foreach command {makeFile removeFile} {
        rename ::tcltest::$command ::tcltest::Real$command
        interp alias {} ::tcltest::$command {} ::score::inScratch ::tcltest::Real$command
    }
}

namespace import ::tcltest::*
source $::score::file
puts "\n@@@@ end"
