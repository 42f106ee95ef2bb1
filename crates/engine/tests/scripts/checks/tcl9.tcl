# The variables of Tcl 9.0.

only 9.0 {
    check "a constant cannot be written" {
        apply {{} {const c 1; list [catch {set c 2} message] $message $::errorCode}}
    } {1 {can't set "c": variable is a constant} {TCL WRITE VARNAME}}

    fails "a failed trace is reported under the link's name, without the index" {
        upvar 0 row(k) cell
        trace add variable cell write {apply {args {error refused}}}
        set cell 1
    } {can't set "cell": refused}

    check "a compiled try is named when it cannot set its variable" {
        catch {apply {{} {const c 1; try {error first} on error c {}}}}
        lindex [split $errorInfo \n] 2
    } {"try {error first} on error c {}"}

    check "info exists through a link to an element does not fire the array's traces" {
        trace add variable row read log
        apply {{} {
            upvar 1 row(k) element
            list [info exists element] [info exists ::log] [catch {set element}] $::log
        }}
    } {0 0 1 {element k read}}

    check "info consts lists the global constants in a namespace" {
        const unremovable 1
        namespace eval shop {const own 1; lsort [info consts]}
    } {own unremovable}

    check "array through a link to an element fires only the element's traces" {
        apply {{} {
            trace add variable row array {log whole}
            upvar 0 row(k) element
            trace add variable element array {log own}
            array size element
        }}
        set log
    } {own element k array}

    fails "a constant that its own write trace unset can never be set" {
        apply {{} {
            trace add variable c write {apply {args {upvar 1 c c; unset c}}}
            const c 1
            set c 2
        }}
    } {can't set "c": variable is a constant}

    check "a search goes on under another name for the array" {
        set row(k) 1
        array nextelement ::row [array startsearch row]
    } k

    check "array for keeps the errorInfo of a read trace that it ignored" {
        set row(k) 1
        trace add variable row read {apply {args {error ignored}}}
        catch {array for {row v} row {}}
        lindex [split $errorInfo \n] 0
    } ignored

    check "array default makes an array even of an element, through a link" {
        apply {{} {upvar 0 row(k) inner; array default set inner 7; set inner(any)}}
    } 7
}
