# Prints tables.rs by asking Tcl 9.0 about every character:
#   tclsh9.0 generate.tcl | rustfmt > tables.rs

# The position of the character's kind in `enum Kind`.
proc kind {character} {
    set kind 0
    foreach {class number} {graph 3 punct 4 wordchar 5 digit 6 alpha 7 upper 8 lower 9 print 2 control 1} {
        if {[string is $class $character] && !($number < 3 && $kind > 0)} {set kind $number}
    }
    return $kind
}

proc kindRuns {} {
    set kinds {}
    for {set code 0} {$code <= 0x10FFFF} {incr code} {lappend kinds [kind [format %c $code]]}
    set runs {}
    set current -1
    set code 0
    foreach kind $kinds {
        set cased [expr {$kind < 8 ? -1 : 10 + ($code + $kind) % 2}]
        if {$kind != $current && ($cased < 0 || $cased != $current)} {
            set alternates [expr {$cased > 0 && [lindex $kinds $code+1] + $kind == 17}]
            set current [expr {$alternates ? $cased : $kind}]
            lappend runs [format %#x [expr {$code << 4 | $current}]]
        }
        incr code
    }
    return $runs
}

proc mapping {command} {
    set mapping {}
    for {set code 0} {$code < 0x20000} {incr code} {
        scan [string $command [format %c $code]] %c other
        if {$other != $code} {dict set mapping $code $other}
    }
    return $mapping
}

# `string toupper` and `tolower` skip a mapping that would lengthen the UTF-8; -nocase does not.
proc withLengthening {mapping inverse} {
    dict for {other code} $inverse {
        if {![dict exists $mapping $code] && [regexp -nocase [format %c $code] [format %c $other]]} {
            dict set mapping $code $other
        }
    }
    return $mapping
}

proc shiftRuns {mapping} {
    set runs {}
    foreach {code other} [lsort -integer -stride 2 $mapping] {
        set shift [expr {$other - $code}]
        lassign [lindex $runs end] first count stride runShift
        if {$runShift eq $shift && $count == 1 && $code - $first <= 2} {set stride [expr {$code - $first}]}
        if {$runShift eq $shift && $code == $first + $count * $stride} {
            lset runs end [list $first [incr count] $stride $shift]
        } else {
            lappend runs [list $code 1 1 $shift]
        }
    }
    lmap run $runs {format {(%#x, %d, %d, %d)} {*}$run}
}

proc table {comment declaration items perLine} {
    puts "\n/// $comment\n#\[rustfmt::skip\]\npub static $declaration = &\["
    for {set i 0} {$i < [llength $items]} {incr i $perLine} {
        puts "    [join [lrange $items $i [expr {$i + $perLine - 1}]] {, }],"
    }
    puts "\];"
}

set upper [mapping toupper]
set lower [mapping tolower]
puts "//! Written by `generate.tcl`; do not edit.\n\nuse super::Shift;"
table "The first character of each run of one kind, shifted left by four bits, plus the kind." \
    {KINDS: &[u32]} [kindRuns] 10
table "To upper case." {UPPER: &[Shift]} [shiftRuns [withLengthening $upper $lower]] 4
table "To lower case." {LOWER: &[Shift]} [shiftRuns [withLengthening $lower $upper]] 4
