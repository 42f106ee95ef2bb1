# Prints tables.rs by asking Tcl 9.0 about every byte of every single-byte encoding:
#   tclsh9.0 generate.tcl > tables.rs

proc characters {encoding} {
    for {set byte 0} {$byte < 256} {incr byte} {
        set text [encoding convertfrom -failindex failed $encoding [format %c $byte]]
        lappend codes [expr {$text eq "" ? 0 : [scan $text %c]}]
    }
    return $codes
}

foreach encoding [lsort -dictionary [encoding names]] {
    if {![regexp {^(iso8859-(?!1$)|cp(?!9)|koi8-[ru]$|mac(?!Japan)|tis-)} $encoding]} continue
    set codes [characters $encoding]
    if {[lrange $codes 0 127] eq [lrange [characters ascii] 0 127]} {
        dict set tables $encoding [lrange $codes 128 end]
    }
}

puts "//! Written by `generate.tcl`; do not edit.\n"
puts "/// The characters of the bytes from 0x80 up, with 0 for a byte that has none."
puts "#\[rustfmt::skip\]"
puts "pub static UPPER_HALVES: \[(&str, \[u16; 128\]); [dict size $tables]\] = \["
dict for {encoding codes} $tables {
    puts "    (\"$encoding\", \[[join $codes ,]\]),"
}
puts "\];"
