close [file tempfile scratch]

# Opens the scratch file after giving it these bytes.
proc holding {bytes {access r} args} {
    set f [open $::scratch wb]
    puts -nonewline $f $bytes
    close $f
    set f [open $::scratch $access]
    if {$args ne ""} {fconfigure $f {*}$args}
    return $f
}
proc bytes {} {
    set f [open $::scratch rb]
    try {read $f} finally {close $f}
}
# Runs a script with the channel in `f`, closes that, and gives the result with F for its name.
proc with {channel script} {
    set ::f $channel
    catch {uplevel #0 $script} result
    catch {close $channel}
    string map [list $channel F] $result
}

check "the standard channels are there from the start" {chan names std*} {stdin stdout stderr}
check "bytes reach the file at a flush" {
    with [holding "" w] {puts $f one; log [bytes] [chan pending output $f]; flush $f; log [bytes]}
} [list "" 4 one\n]
check "a full buffer is written, and the rest waits" {
    with [holding "" w -buffersize 4] {puts -nonewline $f abcdef; list [bytes] [tell $f]}
} {abcd 6}
check "line buffering waits for a newline" {
    with [holding "" w -buffering line] {puts -nonewline $f a; log [bytes]; puts $f b; log [bytes]}
} [list "" ab\n]
check "eof is true only after a read has met the end" {
    with [holding a\n] {list [gets $f line] [eof $f] [gets $f line] [eof $f] $line}
} {1 0 -1 1 {}}
check "a last line needs no newline" {with [holding a\nbc] {gets $f; list [gets $f] [eof $f]}} {bc 1}
check "a reader sees what is added after the end" {
    with [holding a] {read $f; set g [open $scratch a]; puts -nonewline $g b; close $g; read $f}
} b
check "auto reads every line end, even one that two buffers share" {
    with [holding "abc\r\nd\re\n" r -buffersize 4] {split [read -nonewline $f] \n}
} {abc d e}
check "crlf leaves a lone CR alone" {with [holding a\rb\r\nc r -translation crlf] {gets $f}} a\rb
check "a count that ends at a CR leaves its LF for the next read to skip" {
    with [holding a\r\nb] {read $f 2; list [tell $f] [read $f]}
} {2 b}
check "output is translated and encoded" {
    with [holding "" w -translation crlf -encoding koi8-r] {puts $f \u0436}
    binary encode hex [bytes]
} d60d0a
check "read counts characters, and tell bytes" {
    with [holding \xC3\xA9\xE2\x82\xACx r -encoding utf-8 -buffersize 3] {list [read $f 2] [tell $f]}
} [list \u00E9\u20AC 5]
check "reading stops at the end-of-file character until a seek" {
    with [holding a\x1Ab r -eofchar \x1A] {log [read $f] [read $f] [eof $f]; seek $f 2; log [read $f]}
} {a {} 1 b}
check "a write after a read lands where the script is" {
    with [holding abcdef r+] {read $f 2; puts -nonewline $f X; log [read $f]}
    log [bytes]
} {def abXdef}
check "a appends wherever it has moved, and a+ does not" {
    foreach access {a a+} {with [holding abc $access] {seek $f 0; puts -nonewline $f X}; log [bytes]}
    set log
} {abcX Xbc}
check "a gap is filled with zeros, and truncate cuts" {
    with [holding a r+] {seek $f 3; puts -nonewline $f bcd; chan truncate $f 4}
    binary encode hex [bytes]
} 61000062
check "a deleted file can still be read" {with [holding kept] {file delete $scratch; read $f}} kept
check "EXCL refuses a file that exists" {
    close [holding ""]
    catch {open $scratch {WRONLY CREAT EXCL}} message options
    lindex [dict get $options -errorcode] 1
} EEXIST
fails "a mode is checked" {open $scratch rw} {illegal access mode "rw"}
check "a direction is checked" {with [holding ""] {puts $f a}} {channel "F" wasn't opened for writing}
check "a seek before the start fails" {with [holding ""] {seek $f -1}} {error during seek on "F": invalid argument}
check "the null device takes all and gives nothing" {
    with [open /dev/null r+] {puts $f a; flush $f; list [read $f] [eof $f]}
} {{} 1}
check "binary is a dialect's own encoding" {
    with [holding "" rb] {list [fconfigure $f -enc] [fconfigure $f -translation]}
} [list [by-version binary iso8859-1] lf]
only 9.0 {
    check "a strict read fails at bad bytes, and hands over what came before" {
        with [holding a\xFFb r -encoding utf-8] {
            catch {read $f} message options
            fconfigure $f -profile replace
            list [lindex [dict get $options -errorcode] 1] [dict get $options -data] [read $f]
        }
    } [list EILSEQ a \uFFFDb]
}

check "a line that is not complete stays in a pipe" {
    lassign [chan pipe] outlet inlet
    fconfigure $inlet -buffering none
    with $outlet {
        fconfigure $f -blocking 0
        puts -nonewline $inlet ab
        log [gets $f line] [fblocked $f]
        puts $inlet c
        close $inlet
        log [gets $f] [gets $f line] [eof $f]
    }
} {-1 1 abc -1 1}
check "a pipe with no reader is broken" {
    lassign [chan pipe] outlet inlet
    close $outlet
    with $inlet {puts $f a; flush $f}
} {error flushing "F": broken pipe}
check "the event loop writes what a pipe had no room for" {
    lassign [chan pipe] outlet inlet
    foreach end [list $outlet $inlet] {fconfigure $end -blocking 0}
    puts -nonewline $inlet [string repeat x 200000]
    close $inlet
    with $outlet {
        fileevent $f readable {append all [read $f]; if {[eof $f]} {set done 1}}
        vwait done
        string length $all
    }
} 200000
check "a callback runs at global level, and does not keep timers waiting" {
    with [holding a] {
        fileevent $f readable {set level [info level]}
        after 1 {set done 1}
        apply {{} {vwait ::done}}
        set level
    }
} 0
check "a callback that fails is removed and reported" {
    proc bgerror message {log $message}
    with [holding a] {fileevent $f readable {error boom}; update; log [fileevent $f readable]}
} {boom {}}
check "fcopy converts, and takes a size" {
    lassign [chan pipe] outlet inlet
    fconfigure $inlet -encoding utf-8
    with [holding \xE9tude r -encoding iso8859-1] {log [fcopy $f $inlet -size 3]}
    close $inlet
    with $outlet {fconfigure $f -translation binary; log [binary encode hex [read $f]]}
} {3 c3a97475}
check "a channel is busy during a background copy" {
    set sink [open /dev/null w]
    with [holding abc] {
        fcopy $f $sink -command {set copied}
        log [catch {gets $f}]
        vwait copied
        close $sink
        log $copied [eof $f]
    }
} {1 3 1}

proc device {method channel args} {
    log $method
    switch $method {
        initialize {list initialize finalize watch read write}
        read {eval $::reading}
        write {string length [lindex $args 0]}
    }
}
check "a reflected channel calls its handler" {
    set reading {string cat a\n}
    with [chan create {read write} device] {log [gets $f]; puts $f b}
    set log
} {initialize read a write finalize}
check "a handler's error is the command's" {
    set reading {error boom}
    with [chan create read device] {gets $f}
} boom
check "a handler may close its own channel" {
    set reading {close $channel; return}
    with [chan create read device] {list [read $f] [chan names $f]}
} {{} {}}
check "postevent runs the callback" {
    with [chan create read device] {fileevent $f readable {log called}; chan postevent $f read; update}
    set log
} {initialize watch called watch finalize}
check "a transform changes bytes until it is popped" {
    proc shout {method handle {bytes ""}} {
        switch $method {
            initialize {list initialize finalize write flush}
            write {string toupper $bytes}
            flush {return !}
        }
    }
    with [holding "" w] {chan push $f shout; puts -nonewline $f a; chan pop $f; puts -nonewline $f b}
    bytes
} A!b

check "a shared channel closes with its last user, and has callbacks in each" {
    interp create child
    set f [holding "" w]
    interp share {} $f child
    child eval [list fileevent $f writable "puts -nonewline $f a; fileevent $f writable {}"]
    log [fileevent $f writable]
    close $f
    update
    log [bytes]
    interp delete child
    log [bytes]
} {{} {} a}
check "a safe interpreter has only the channels that it is given" {
    interp create -safe child
    log [child eval {chan names}]
    set f [holding abc]
    interp transfer {} $f child
    log [chan names $f] [child eval [list read $f]]
} {{} {} abc}

file delete $scratch
