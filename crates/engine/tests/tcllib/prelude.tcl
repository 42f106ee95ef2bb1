# The engine has no files, so on both sides `source` reads from the dictionary `files`.
proc source {path} {
    # A release of Tcllib from before Tcl 9 asks for exactly version 8.
    set request {((?:require Tcl|vsatisfies \[package provide Tcl\]) +8(?:\.\d)?)([\]\s;])}
    set text [regsub -all $request [dict get $::files $path] {\1-\2}]
    set outer [info script]
    info script $path
    set code [catch {uplevel 1 $text} result options]
    info script $outer
    if {$code == 1} {return -options $options $result}
}

proc pwd {} {return /}
set auto_path {}
package unknown {}
foreach index [dict keys $files */pkgIndex.tcl] {
    apply {{dir} {source $dir/pkgIndex.tcl}} [file dirname $index]
}

# Prints the result of a script that must succeed.
proc show {script} {puts [uplevel 1 $script]}

# Prints the message and the code of a script that must fail.
proc refuse {script} {
    if {[catch {uplevel 1 $script} message options] != 1} {error "this did not fail: $script"}
    puts "$message ([dict get $options -errorcode])"
}
