check "flags, widths and precisions of integers" {
    format {%5d|%-5d|%05d|%+d|%.3d|%#x|%b|%*d} 42 42 -42 42 7 255 5 -3 1
} {   42|42   |-0042|+42|007|0xff|101|1  }

check "how many bits count" {
    format {%hd %x %lx %lld} 65537 -1 -1 100000000000000000000
} [by-version {1 ffffffffffffffff ffffffffffffffff 100000000000000000000} {1 ffffffff ffffffffffffffff 100000000000000000000}]

check "real numbers round as in C" {
    format {%.0f %.0f %.2f %e %g %g %#g %G} 0.5 1.5 2.675 12345.678 100000 1000000 1 1e-10
} {0 2 2.67 1.234568e+04 100000 1e+06 1.00000 1E-10}

check "widths count characters" {format {%3s|%.2s|%c} é éèê 0x20AC} {  é|éè|€}

check "positions reuse arguments" {format {%2$s %1$s %2$s} a b} {b a b}

check "faults of a format, with their error codes" {
    foreach words {{%d} {{%1$s %s} a} {%y a} {% a} {%d 1.5}} {
        catch {format {*}$words} - options
        log [lindex [dict get $options -errorcode] end]
    }
    set log
} {FIELDVARMISMATCH MIXEDSPECTYPES BADTYPE INCOMPLETE NUMBER}

check "a power of two prints as tclsh prints it" {
    list [expr {2.0**64}] [expr {2.0**-20}] [expr {-(2.0**70)}]
} {1.844674407370955e+19 9.5367431640625e-7 -1.1805916207174113e+21}

check "scan returns a list without variables" {scan {12 0x1f 2.5e1x rest} {%d %i %fx %s %d}} {12 31 25.0 rest {}}

check "scan sets only the variables that it reaches" {
    list [scan 7,x %d,%d a b] $a [info exists b]
} {1 7 0}

check "the end of the input is told from a mismatch" {
    list [scan {} %d a] [scan x %d a] [scan - %d a] [scan - %2d a]
} {-1 0 -1 0}

check "sets, skipping and counting" {
    list [scan {key = a]b} {%[^ ] = %*c%[]b]%n}] [scan bd-x {%[a-c-e]}] [scan é %c]
} {{key \]b 9} bd 233}

check "scan writes through links and fires traces" {
    trace add variable b write {apply {args {log written}}}
    apply {{} {upvar 1 b mine; scan 5 %d mine}}
    list $b $log
} {5 written}

fails "each variable needs a conversion" {scan 1 %d a b} {variable is not assigned by any conversion specifiers}
