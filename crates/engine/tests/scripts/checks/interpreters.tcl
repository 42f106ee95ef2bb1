# Child interpreters. Removing a check's commands also deletes its children.

check {a child has variables, procs and namespaces of its own} {
    set x parent
    proc p {} {}
    interp create c
    c eval {set x child; namespace eval n {}}
    list $x [c eval {set x}] [c eval {info procs p}] [namespace exists n] [c eval {info exists argv}]
} {parent child {} 0 0}
check {one script means what each interpreter makes of it} {
    interp create a; interp create b
    b eval {rename incr {}; proc incr name {return mine}}
    set script {set n 1; incr n}
    list [a eval $script] [b eval $script] [a eval $script] [eval $script]
} {2 mine 2 2}
check {children are named in turn, and by paths} {
    set first [interp create]
    interp create [list $first inner]
    list $first [interp create] [interp children $first] [interp exists {interp0 inner}] [interp exists inner]
} {interp0 interp1 inner 1 0}
fails {a name is taken once} {interp create c; interp create c} {interpreter named "c" already exists, cannot create}
fails {a path must lead somewhere} {interp eval {a b} list} {could not find interpreter "a b"}
check {a child goes with its command, and its children with it} {
    interp create c; interp create {c d}
    interp alias {} deep {c d} list
    rename c renamed
    log [renamed eval {interp children}] [deep 1]
    rename renamed {}
    log [interp exists c] [info commands deep]
} {d 1 0 {}}
check {objects belong to one interpreter} {
    interp create c
    c eval {oo::class create Counter {variable n; method up {} {incr n}}; Counter create k; k up}
    list [c eval k up] [info commands Counter]
} {2 {}}
check {the environment is shared} {
    interp create c
    c eval {set env(FROM_CHILD) 1}
    set seen $env(FROM_CHILD)
    unset env(FROM_CHILD)
    list $seen [catch {c eval {set env(FROM_CHILD)}}]
} {1 1}
check {each has random numbers of its own} {
    interp create c
    expr {srand(7)}; set first [expr {rand()}]
    expr {srand(7)}; c eval {expr {srand(9) + rand()}}
    expr {rand() == $first}
} 1

# Aliases

check {an alias runs in the current frame of its target} {
    interp create c
    c alias fetch set
    c alias level info level
    proc caller {} {set local 5; c eval {list [fetch local] [level] [info level]}}
    caller
} {5 1 0}
check {a call back into a child runs in its current frame} {
    interp create c
    c alias back c eval {set local}
    c eval {proc p {} {set local 6; back}; p}
} 6
check {an alias is described by its words and its interpreter} {
    interp create a; interp create b
    interp alias a up b list 1
    list [interp alias a up] [interp target a up] [a aliases] [a eval up 2]
} {{list 1} b up {1 2}}
fails {aliases cannot form a ring} {
    interp create a
    interp alias a there {} here
    interp alias {} here a there
} {cannot define or rename alias "here": would create a loop}
fails {an alias names itself in a usage message} {
    interp create c
    proc two {a b} {}
    c alias one two 1
    c eval one
} {wrong # args: should be "one b"}
fails {calls to and fro reach the nesting limit} {
    interp create c
    c alias again c eval again
    c eval again
} {too many nested evaluations (infinite loop?)}
check {a tail call stays in its interpreter} {
    interp create c
    c eval {set who child; proc p {} {tailcall set who}}
    set who parent
    interp alias {} p c p
    list [c eval p] [p]
} {child child}

# Outcomes

check {an error keeps its code and its trace, and leaves them in the child} {
    interp create c
    catch {c eval {proc p {} {error boom {} {A B}}; p}} message options
    list $message [dict get $options -errorcode] [c eval {set errorCode}] \
        [lrange [split [dict get $options -errorinfo] \n] 3 6]
} {boom {A B} {A B} {{    (procedure "p" line 1)} {    invoked from within} {"p"} {    invoked from within}}}
check {return ends the script, and other codes pass} {
    interp create c
    lmap script {{return x} break {return -code 7} {return -level 2}} {catch {c eval $script}}
} {0 3 7 2}
check {return options pass} {
    interp create c
    catch {c eval {return -colour red x}} - options
    dict get $options -colour
} red
check {a child has coroutines of its own} {
    interp create c
    c eval {coroutine next apply {{} {yield; yield 1; return 2}}}
    coroutine outer apply {{} {yield [c eval {list [next] [info coroutine]}]}}
} {1 {}}
fails {a coroutine cannot yield through a child} {
    interp create c
    c alias pause yield
    coroutine outer c eval pause
} {cannot yield: C stack busy}
check {a trace can call into another interpreter} {
    interp create c
    c alias note log
    c eval {trace add variable x write note; set x 1}
    set log
} {x {} write}

# Deleting

check {a running child stops at its next command} {
    interp create c
    c alias quit interp delete c
    c alias note log
    list [catch {c eval {note 1; quit; note 2}} message] $message $log [interp exists c]
} {1 {attempt to call eval in deleted interpreter} 1 0}
check {nothing runs in a child as it goes} {
    interp create c
    c alias note log
    c eval {trace add variable x unset note; after 0 note; oo::class create C {destructor {note d}}; C new}
    interp delete c
    update
    info exists log
} 0
fails {an interpreter cannot delete itself} {interp delete {}} {cannot delete the current interpreter}

# Hidden commands and safety

check {only the parent reaches a hidden command} {
    interp create c
    c hide llength count
    log [catch {c eval {llength {a b}}}] [c hidden] [c invokehidden count {a b}]
    c expose count size
    log [c eval {size {a b c}}]
} {1 count 2 3}
check {a hidden command runs in the namespace that is asked for} {
    interp create c
    c hide variable
    c invokehidden -namespace shop variable stock 4
    c eval {set shop::stock}
} 4
check {a safe child lacks what reaches outside} {
    interp create -safe s
    list [s issafe] [s eval {lmap name {open source file exit cd set} {llength [info commands $name]}}] \
        [s eval {info exists env}] [s eval {interp issafe [interp create]}] [s eval {clock format 0 -gmt 1 -format %Y}]
} {1 {0 0 0 0 0 1} 0 1 1970}
fails {a safe child cannot expose a command} {
    interp create -safe s
    s eval {interp expose {} open}
} {permission denied: safe interpreter cannot expose commands}
fails {nor reach a subcommand by its full name} {
    interp create -safe s
    s eval {::tcl::file::exists .}
} {not allowed to invoke subcommand exists of file}

# Events

check {there is one event loop, and each callback runs where it was made} {
    interp create c
    c alias note log
    set who parent
    c eval {set who child; after 2 {note $who}}
    after 1 {log $who}
    after 30 {set done 1}
    log [llength [after info]] [llength [c eval {after info}]]
    vwait done
    set log
} {2 1 parent child}
check {a child that waits runs the callbacks of its parent} {
    interp create c
    after 1 {c eval {set done yes}}
    c eval {vwait done; set done}
} yes
check {a background error goes to the handler of its interpreter} {
    interp create c
    c alias note apply {{message options} {log $message}}
    c bgerror note
    c eval {after 0 {error late}}
    after 20 {set done 1}
    vwait done
    list $log [interp bgerror {}]
} {late ::tcl::Bgerror}

# Limits

check {no catch in the child stops its limit} {
    interp create c
    c limit commands -value 2000
    log [catch {c eval {while 1 {catch {while 1 {incr n}}}}} message options] $message [dict get $options -errorcode]
    c limit commands -value {}
    log [c eval {expr {$n > 100}}]
} {1 {command count limit exceeded} {TCL LIMIT COMMANDS} 1}
check {a callback can lift a limit} {
    interp create c
    c limit commands -value [expr {[c eval {info cmdcount}] + 20}] -command {log reached; c limit commands -value {}}
    log [c eval {for {set i 0} {$i < 100} {incr i} {}; set i}]
} {reached 100}
foreach {name script message} {
    loop {while 1 {}} {time limit exceeded}
    sleep {after 5000} {time limit exceeded}
    wait {vwait never} {limit exceeded}
} {
    fails "a time limit ends a $name" [string map [list SCRIPT $script] {
        interp create c
        set end [expr {[clock milliseconds] + 50}]
        c limit time -seconds [expr {$end / 1000}] -milliseconds [expr {$end % 1000}]
        c eval {SCRIPT}
    }] $message
}
check {a child inherits the limit on nesting} {
    interp create c
    c recursionlimit 30
    c eval {interp recursionlimit [interp create]}
} 30
check {a cancellation can be caught, unless it unwinds} {
    interp create c
    interp alias c stop {} interp cancel c
    log [c eval {catch {stop; list} message; set message}]
    interp alias c stop {} interp cancel -unwind c
    log [catch {c eval {catch {stop; list}; list}} message] $message [c eval {list again}]
} {{eval canceled} 1 {eval unwound} again}
