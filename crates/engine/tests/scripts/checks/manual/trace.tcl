# Each rule of the manual's page for `trace`. That page has the old syntax, which 9.0 removed, so
# each rule is checked in the new syntax, and again in the old one where that exists.

proc rules {} {
    lassign $::operations r w u
    check "adding a trace gives an empty string" {watch a w log} {}
    check "a read" {set a 1; watch a r log; set a; set a 2; set ::log} [list a {} $r]
    check "a write" {watch a w log; set a 1; set a; set ::log} [list a {} $w]
    check "an unset" {set a 1; watch a u log; unset a; set ::log} [list a {} $u]
    check "several operations" {watch a rwu log; set a 1; set a; unset a; set ::log} [list a {} $w a {} $r a {} $u]
    check "on one element" {watch a(x) w log; set a(y) 1; set a(x) 1; set ::log} [list a x $w]
    check "on a whole array" {array set a {}; watch a w log; set a(x) 1; set a(y) 1; set ::log} [list a x $w a y $w]
    check "a traced name is known but does not exist" {
        watch a w log
        list [namespace which -variable a] [info exists a]
    } {::a 0}
    check "a proc's return unsets its locals" {proc p {} {set a 1; watch a u log}; p; set ::log} [list a {} $u]
    check "deleting an array gives its own trace no index" {
        set a(x) 1; watch a u {log whole}; watch a(x) u {log part}
        unset a
        set ::log
    } [list whole a {} $u part a x $u]
    check "the name is the one that the access used" {
        watch a w log
        proc p {} {upvar 1 a other; set other 1}
        p
        set ::log
    } [list other {} $w]

    check "the callback runs in the frame of the access" {
        watch a w {log $mine ;#}
        proc p {} {set mine local; set ::a 1}
        set mine global
        p
        set ::log
    } local
    check "a callback proc needs upvar to see the variable" {
        proc look {name index op} {log [info exists $name]; upvar 1 $name seen; log $seen}
        proc p {} {watch a w look; set a 5}
        p
        set ::log
    } {0 5}
    check "a read trace can change what is read" {set a 1; watch a r {set a 2 ;#}; set a} 2
    check "a write trace can change the result" {watch a w {set a 2 ;#}; list [set a 1] $a} {2 2}
    check "the callback's result is ignored" {watch a rw {list ignored}; list [set a 1] [set a]} {1 1}
    fails "its error fails a read" {set a 1; watch a r {error private ;#}; set a} {can't read "a": private}
    fails "its error fails a write" {watch a w {error fixed ;#}; set a 1} {can't set "a": fixed}
    check "a write trace comes after the write" {set a old; watch a w {log $a ;#}; set a new; set ::log} new
    check "an error does not undo the write" {set a old; watch a w {error fixed ;#}; catch {set a new}; set a} new
    check "so a read-only variable must be put back" {
        set a old; watch a w {set a old; error fixed ;#}
        list [catch {set a new}] $a
    } {1 old}

    check "no read or write trace of the variable fires inside one" {
        set a 0
        watch a rw {log other ;#}
        watch a w {log own; incr a ;#}
        set a 1
        set ::log
    } {own other}
    check "traces of other variables do" {watch b w {log b ;#}; watch a w {set b 1 ;#}; set a 1; set ::log} b
    check "an unset inside one fires the unset traces" {
        watch a u log; watch a w {unset a ;#}
        list [set a 1] $::log
    } [list {} [list a {} $u]]

    check "an unset trace finds no value and no traces" {
        set a 1; watch a u {log [info exists a] [watching a] ;#}
        unset a
        set ::log
    } {0 {}}
    check "after a return it runs in the caller's frame" {
        proc inner {} {set who inner; watch who u {log [info level] $who ;#}}
        proc outer {} {set who outer; inner}
        outer
        set ::log
    } {1 outer}
    check "a trace added inside it fires" {
        set a 1; watch a u {watch a w log; set a 2 ;#}
        unset a
        list $::log $a
    } [list [list a {} $w] 2]
    check "its errors are ignored" {
        set a 1; watch a u {log earlier ;#}; watch a u {error lost ;#}
        list [unset a] $::log
    } {{} earlier}

    check "the newest fires first" {foreach n {1 2 3} {watch a w "log $n ;#"}; set a 1; set ::log} {3 2 1}
    check "an error stops the rest" {
        watch a w {log 1 ;#}; watch a w {error no ;#}; watch a w {log 3 ;#}
        catch {set a 1}
        set ::log
    } 3
    check "the array's fires before the element's" {
        set a(x) 1; watch a w {log whole ;#}; watch a(x) w {log part ;#}
        set a(x) 2
        set ::log
    } {whole part}
    check "it stays until the variable is unset" {
        watch a w {log fired ;#}
        set a 1; set a 2; unset a; set a 3
        set ::log
    } {fired fired}
    check "unsetting an element takes its traces and leaves the array's" {
        set a(x) 1; watch a w {log whole ;#}; watch a(x) w {log part ;#}
        unset a(x); set a(x) 2
        set ::log
    } whole

    check "removing it gives an empty string, and it fires no more" {
        watch a w log
        list [unwatch a w log] [set a 1] [info exists ::log]
    } {{} 1 0}
    check "removing needs the same operations and command" {
        watch a rw log; unwatch a w log; unwatch a rw list
        llength [watching a]
    } 1
    check "the list has each trace's operations and command" {
        watch a w first; watch a u {second one}
        watching a
    } [list [list $u {second one}] [list $w first]]
    check "it is empty for a missing or untraced name" {set a 1; list [watching a] [watching b]} {{} {}}
}

proc spelled {letters} {lmap letter [split $letters {}] {dict get {r read w write u unset} $letter}}
proc watch {name letters command} {uplevel 1 [list trace add variable $name [spelled $letters] $command]}
proc unwatch {name letters command} {uplevel 1 [list trace remove variable $name [spelled $letters] $command]}
proc watching {name} {uplevel 1 [list trace info variable $name]}
set operations {read write unset}
rules

check "the array operation fires for the array command" {
    array set a {}; trace add variable a array log
    array names a; set a(x) 1
    set ::log
} {a {} array}
check "the option may be shortened" {trace a v a write log; trace i v a} {{write log}}

only 8.6 {
    proc watch {name letters command} {uplevel 1 [list trace variable $name $letters $command]}
    proc unwatch {name letters command} {uplevel 1 [list trace vdelete $name $letters $command]}
    proc watching {name} {uplevel 1 [list trace vinfo $name]}
    set operations {r w u}
    rules
    check "the old options may be shortened" {trace var a rw log; log [trace vi a]; trace vd a rw log; log [trace vi a]} {{{rw log}} {}}
    fails "only some letters are operations" {trace variable a x log} {bad operations "x": should be one or more of rwua}
}
only 9.0 {
    fails "the old syntax is gone" {trace variable a w log} {bad option "variable": must be add, info, or remove}
}
