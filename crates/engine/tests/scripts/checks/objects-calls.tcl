# Which implementations a call goes through, and how it ends.

check "mixins, the object, then classes with each as late as it can be" {
    oo::class create Top {method who {} {return Top}}
    foreach name {Left Right Mixed} {
        oo::class create $name [list method who {} "list $name {*}\[next\]"]
        oo::define $name superclass Top
    }
    oo::class create Bottom {superclass Left Right; method who {} {list Bottom {*}[next]}}
    Bottom create b
    oo::objdefine b {mixin Mixed; method who {} {list own {*}[next]}}
    b who
} {Mixed own Bottom Left Right Top}

check "a call sees each change to a class or to the object" {
    oo::class create Parent {method who {} {return parent}}
    oo::class create Child {superclass Parent}
    Child create c
    log [c who]
    oo::define Parent method who {} {return changed}
    log [c who]
    oo::objdefine c method who {} {return own}
    log [c who]
    oo::objdefine c deletemethod who
    oo::class create Other {method who {} {return other}}
    oo::objdefine c class Other
    log [c who]
} {parent changed own other}

check "instances share a method but not the commands of their namespaces" {
    proc greet {} {return global}
    oo::class create Speaker {
        method speak {} {list [greet] [set x 1] [my name]}
        method name {} {self}
        method teach {} {proc greet {} {return own}; proc set args {return mine}; set x 1}
    }
    Speaker create a
    Speaker create b
    list [a speak] [b speak] [a teach] [a speak] [b speak]
} {{global 1 ::a} {global 1 ::b} mine {own mine ::a} {global 1 ::b}}

check "a filter is not applied to the calls that it makes" {
    oo::class create Guarded {
        method Watch args {log [lindex [self target] 1] [my helper]; next {*}$args}
        method helper {} {return h}
        method outer {} {my inner}
        method inner {} {return done}
        filter Watch
    }
    list [[Guarded new] outer] $log
} {done {outer h inner h}}

check "unknown gets the name that was not found" {
    oo::class create Proxy {method unknown {name args} {list $name $args}; method Hidden {} {}}
    [Proxy new] Hidden 1 2
} {Hidden {1 2}}

check "my lists more methods than the object's command does" {
    oo::class create Box {method open {} {my nope}}
    Box create b
    list [catch {b nope} outside] $outside [catch {b open} inside] $inside
} {1 {unknown method "nope": must be destroy or open} 1 {unknown method "nope": must be <cloned>, destroy, eval, open, unknown, variable or varname}}

fails "a forward puts its own name in a usage message" {
    oo::class create Box {forward put my Store shelf; method Store {where what} {}}
    Box create b
    b put
} {wrong # args: should be "b put what"}

check "self describes the call" {
    oo::class create Parent {method who {} {list [self class] [self method] [self next] [self caller]}}
    oo::class create Child {superclass Parent; method ask {} {my who}}
    [Child create c] ask
} {::Parent who {} {::Child ::c ask}}

check "nextto skips ahead, and never back" {
    oo::class create A {method m {} {catch {nextto C} message; return $message}}
    oo::class create B {superclass A; method m {} {return B}}
    oo::class create C {superclass B; method m {} {nextto A}}
    [C new] m
} {method implementation by "C" not reachable from here}

check "errorInfo names the class or object and the line" {
    oo::class create Parent {constructor {} {
        my Check
    }}
    oo::define Parent method Check {} {error boom}
    catch {Parent new}
    regexp -all -inline {\(.*?\)} $::errorInfo
} {{(class "::Parent" method "Check" line 1)} {(class "::Parent" constructor line 2)}}

check "a tailcall runs where next was called" {
    oo::class create Parent {method m {} {tailcall set here 1}}
    oo::class create Child {superclass Parent; method m {} {next; info exists here}}
    [Child new] m
} 1

check "a chain of tailcalls between methods takes no levels" {
    oo::class create Loop {method down {n} {if {$n} {tailcall my down [incr n -1]}; info level}}
    [Loop new] down 3000
} 1

check "constructors, methods and destructors can yield" {
    oo::class create Slow {constructor {} {yield made}; method m {} {yield called}; destructor {yield ended}}
    list [coroutine life apply {{} {Slow create s; s m; s destroy; return over}}] [life] [life] [life]
} {made called ended over}

check "methods nest as deeply as procs" {
    oo::class create Deep {method down {n} {if {$n} {my down [incr n -1]} else {info level}}}
    [Deep new] down 900
} 901

fails "a method that never stops calling itself is too deep" {
    oo::class create Loop {method again {} {my again}}
    [Loop new] again
} {too many nested evaluations (infinite loop?)}

check "info describes a chain" {
    oo::class create Box {method Watch args {}; forward size llength; filter Watch}
    info class call Box size
} {{filter Watch ::Box method} {method size ::Box forward}}
