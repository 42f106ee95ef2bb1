# What a failed or ignored operation leaves behind.

proc code-of {script} {catch {uplevel 1 $script} message options; dict get $options -errorcode}
proc first-line-of-info {script} {catch {uplevel 1 $script}; lindex [split $::errorInfo \n] 0}

check "a refused link leaves the name of its target" {
    catch {apply {taken {global taken}} 1}
    list [namespace which -variable taken] [info exists taken]
} {::taken 0}

check "which then catches a namespace's write in 8.6" {
    catch {apply {caught {global caught}} 1}
    namespace eval shop {set caught 2}
    info exists caught
} [by-version 1 0]

check "a bad increment leaves the name" {
    catch {incr tally many}
    list [namespace which -variable tally] [code-of {set tally}] [code-of {set tally}]
} {::tally {TCL READ VARNAME} {TCL LOOKUP VARNAME tally}}

check "asking array about such a name does not remove it" {
    catch {incr asked many}
    array exists asked
    list [namespace which -variable asked] [info exists asked]
} {::asked 0}

check "variable refuses an element, but has made its array" {
    list [catch {variable row(1) x}] [array exists row] [array size row]
} {1 1 0}

fails "variable finds a missing namespace before it minds the element" {
    variable nowhere::row(1)
} {can't define "nowhere::row(1)": parent namespace doesn't exist}

check "a link to an element does not keep the name of its unset array" {
    namespace eval shop {upvar #0 stock(pears) pears}
    unset stock
    list [namespace which -variable stock] [catch {set shop::pears 1} message] $message
} {{} 1 {can't set "shop::pears": upvar refers to element in deleted array}}

check "a failed dict command makes no array" {
    catch {dict incr table(x) key many}
    array exists table
} 0

check "a dict command reads before it makes an array" {
    trace add variable table {read write} log
    dict set table(x) key 1
    set log
} {table x write}

check "a dict command writes to the new array if a read trace unset the old" {
    set table(x) {old 1}
    trace add variable table(x) read {apply {args {unset ::table}}}
    dict set table(x) new 2
    array get table
} {x {new 2}}

check "errorInfo goes on from an error that catch could not store" {
    array set row {}
    first-line-of-info {catch {error original} row}
} original

check "errorInfo goes on from a read trace that incr ignored" {
    trace add variable tally read {apply {args {error ignored}}}
    first-line-of-info {incr tally many}
} ignored

check "a later failure of scan changes the error code but not the message" {
    set plain 1
    array set row {}
    list [catch {scan {1 2} {%d %d} plain(x) row} message] $message $errorCode
} {1 {can't set "plain(x)": variable isn't array} {TCL WRITE VARNAME}}

check "dict update takes the error code of a dictionary that it cannot read back" {
    set d {}
    variable kept
    upvar 0 d held
    code-of {dict update d k v {unset d; error failed {} MINE}}
} {TCL READ VARNAME}

check "a rename trace does not make a chain of tail calls show in errorInfo" {
    proc down {n} {if {$n == 0} {error bottom}; tailcall down [incr n -1]}
    trace add command down rename list
    catch {down 5}
    regexp -all {"down \d"} $errorInfo
} 2

check "a leave trace fires before the tail call runs" {
    proc first {} {tailcall log second}
    trace add execution first leave log
    first
} {first 0 {} leave second}

fails "a read trace that replaces the whole array loses the element that was being read" {
    set row(k) old
    trace add variable row(k) read {apply {args {unset ::row; set ::row(k) new}}}
    set row(k)
} {can't read "row(k)": no such element in array}

check "a namespace that is being emptied is on the path only in 9.0" {
    namespace eval tools {proc tool {} {}}
    namespace eval shop {namespace path ::tools}
    trace add command tools::tool delete {apply {args {log [namespace which tool]} shop}}
    namespace delete tools
    set log
} [by-version {{}} ::tools::tool]

check "a tail call into a deleted namespace does not name the call that it replaces" {
    namespace eval shop {proc close {} {namespace delete ::shop; tailcall list}}
    catch {apply {{} {tailcall shop::close}}}
    regexp {"shop::close"} $errorInfo
} 0

check "errorInfo goes on from the body if dict update cannot write back" {
    set d {}
    first-line-of-info {dict update d k v {set d odd; error body}}
} body

check "an error in an idle callback is reported after a timer that the next one sets" {
    proc bgerror {message} {log $message}
    after idle {error idle}
    after idle {after 0 {log timer}}
    update
    set log
} {timer idle}

check "a leave trace that a proc sets on itself waits for the next call" {
    proc once {} {trace add execution once leave log}
    trace add command once rename list
    once
    info exists log
} 0

check "a second leave trace is given the result of the first" {
    proc work {} {return own}
    trace add execution work leave {apply {args {return first}}}
    trace add execution work leave log
    list [work] $log
} {own {work 0 first leave}}

check "a leave trace that an earlier one adds is called, unless that was the last" {
    proc work {} {}
    trace add execution work leave {apply {args {trace add execution work leave {log added}}}}
    work
    set once [info exists log]
    work
    list $once [llength [lsearch -all $log added]]
} {0 2}

check "namespace eval cannot enter a namespace whose variables are being unset" {
    namespace eval shop {trace add variable till unset {apply {args {
        catch {namespace eval ::shop {}} message
        log $message
    }}}}
    namespace delete shop
    lindex $log 0
} {can't create namespace "::shop": already exists}

check "a call through an import fires the traces of the original" {
    namespace eval shop {namespace export buy; proc buy {} {}}
    namespace import shop::buy
    trace add execution shop::buy enter log
    buy
    set log
} {buy enter}

only 9.0 {
    check "reading a default leaves the element's name" {
        array default set stock "\{"
        set stock(a); catch {lappend stock(b) 1}; catch {dict set stock(c) k 1}; info exists stock(d)
        lmap key {a b c d} {lindex [code-of {unset stock($key)}] 1}
    } {UNSET UNSET UNSET LOOKUP}

    check "a handler whose variable cannot be set keeps the line of the error" {
        const fixed 1
        set script "try {\nerror x} on error ::fixed {}"
        catch {try {} finally $script}
        lindex [split $::errorInfo \n] 1
    } {    ("try ... finally" body line 2)}
}

check "the command of a yieldto that could not yield" {
    coroutine worker apply {{} {
        trace add variable x write {catch {yieldto log handed} ;#}
        set x 1
        log before
        yield
    }}
    set log
} [by-version {before handed} before]

check "a coroutine that is deleted inside a filter leaves the filter on" {
    oo::object create gate
    oo::objdefine gate {
        method pass {} {}
        method watch args {log filtered; if {[info coroutine] ne ""} yield; next}
        filter watch
    }
    coroutine worker gate pass
    rename worker {}
    gate pass
    oo::objdefine gate filter
    set log
} {filtered filtered}

check "a loop that is not compiled goes on setting a declared variable behind a link" {
    array set item {}
    oo::object create shop
    oo::objdefine shop {
        variable item
        method go {} {foreach item {1 2} ::other(x) {} {global item}; set [self namespace]::item}
    }
    shop go
} 2

check "array unset with a wildcard drops the names that were left" {
    lmap pattern {z z*} {
        catch {incr stock(pear) many}
        array unset stock $pattern
        lindex [code-of {unset stock(pear)}] 1
    }
} {UNSET LOOKUP}

check "an uncompiled dict update or dict with that changes nothing keeps the text" {
    set order {pear  "2"}; set none " "; set run dict
    $run update order plum count {}
    $run with none {}
    list $order $none
} {{pear  "2"} { }}

check "a read trace that fails after dict with leaves the code of the body's error" {
    set order {pear 2}; set run dict
    code-of {$run with order {trace add variable order read {error no ;#}; throw MINE failed}}
} MINE

check "varname of a link to an element" {
    oo::object create shop
    oo::objdefine shop export eval varname
    shop eval {variable shelf; upvar 0 shelf(top) best}
    namespace tail [shop varname best]
} [by-version {} shelf(top)]

only 9.0 {
    check "upvar finds a declared variable again once a link has hidden it" {
        oo::object create shop
        oo::objdefine shop {
            variable shelf
            method go {} {foreach turn {1 2} {upvar 0 shelf(top) shelf; incr shelf}}
        }
        shop go
        array get [info object namespace shop]::shelf
    } {top 2}
}

check hostname {expr {[info hostname] ne ""}} 1
fails hostname-takes-nothing {info hostname x} {wrong # args: should be "info hostname"}
fails loaded-in-no-interpreter {info loaded nowhere} {could not find interpreter "nowhere"}
fails loaded-takes-few-words {info loaded {} b c} \
    "wrong # args: should be \"info loaded [by-version ?interp? {?interp? ?prefix?}]\""
