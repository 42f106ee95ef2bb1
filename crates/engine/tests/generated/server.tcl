# Reads "MODE LENGTH\nPROGRAM" again and again, and answers each with "LENGTH\nOUTPUT".
# Each program starts in the folder that is the one argument, which is emptied for it.
lassign $argv scratch
fconfigure stdin -translation binary
fconfigure stdout -translation binary

proc collect {text} {
    append ::output $text \n
    return
}

# Tcl does not compile a command that has an execution trace.
set uncompile {apply {{} {
    foreach command {
        append array break catch concat const continue dict error eval expr for foreach global if
        incr info lappend lassign lindex linsert list llength lmap lrange lreplace lset namespace
        regexp return set string subst switch tailcall throw try unset upvar variable while yield
        yieldto
    } {
        if {[namespace which $command] ne ""} {trace add execution ::$command enter {::format {}}}
    }
    # What unset frees is taken at once, so that tclsh cannot go on using it by luck.
    namespace eval ::occupied {variable count 0}
    foreach command {::unset ::tcl::array::unset} {
        trace add execution $command leave {::apply {args {
            foreach _ [lrepeat 16 {}] {set ::occupied::[incr ::occupied::count](key) 1}
        }}}
    }
}}}

while {[gets stdin header] > 0} {
    lassign $header mode length
    set program [encoding convertfrom utf-8 [read stdin $length]]
    set output ""
    cd [file dirname $scratch]
    file delete -force $scratch
    file mkdir $scratch
    cd $scratch
    interp create child
    interp alias child puts {} collect
    if {$mode eq "Uncompiled"} {child eval $uncompile}
    if {[catch {child eval $program} message]} {collect "failed: $message"}
    set reply [encoding convertto utf-8 $output]
    puts -nonewline "[string length $reply]\n$reply"
    flush stdout
    interp delete child
}
