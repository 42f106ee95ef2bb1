# What Tcl 9 added to TclOO.

only 8.6 {
    fails "8.6 has no private definitions" {
        oo::class create Box {private variable x}
    } {invalid command name "private"}
}

only 9.0 {
    check "a private variable is one for each class that declares it" {
        oo::class create Parent {private variable x; method parent {} {incr x}}
        oo::class create Child {superclass Parent; private variable x; method child {} {incr x 10}}
        Child create c
        list [c parent] [c child] [c parent] [expr {"[info object creationid Parent] : x" in [info object vars c]}]
    } {1 10 2 1}

    check "a copy finds the private variables of its original" {
        oo::object create old
        oo::objdefine old {private variable x; method bump {} {incr x}}
        old bump
        [oo::copy old new] bump
    } 2

    check "a private method answers only its own class, on any instance" {
        oo::class create Parent {
            private method secret {} {return parent}
            method ask {other} {$other secret}
        }
        oo::class create Child {superclass Parent; method try {} {catch {my secret}}}
        Child create c
        list [[Parent new] ask c] [c try] [catch {c secret}] [info class methods Parent -scope private]
    } {parent 1 1 secret}

    check "classvariable reaches the class that defines the method" {
        oo::class create Parent {
            initialise {variable made 10}
            method count {} {classvariable made; incr made}
        }
        oo::class create Child {superclass Parent; method own {} {classvariable made; info exists made}}
        list [[Parent new] count] [[Child new] count] [[Child new] own]
    } {11 12 0}

    check "a class method is inherited, and runs on the class that was called" {
        oo::class create Parent {classmethod who {} {self}}
        oo::class create Child {superclass Parent}
        list [Parent who] [Child who] [[Child new] who]
    } {::Parent ::Child ::Child}

    check "callback and link reach methods that are not exported" {
        oo::class create Box {
            method Hidden args {return $args}
            method start {} {link {::short Hidden}; callback Hidden 1}
        }
        log [{*}[[Box create b] start] 2] [short 3]
        b destroy
        log [info commands short]
    } {{1 2} 3 {}}

    check "a singleton has one instance, which stays" {
        oo::singleton create Only
        list [expr {[Only new] eq [Only new]}] [catch {[Only new] destroy} message] $message
    } {1 1 {may not destroy a singleton object}}

    check "only the subclasses of an abstract class have instances" {
        oo::abstract create Shape
        oo::class create Square {superclass Shape}
        list [catch {Shape new}] [Square create s]
    } {1 ::s}

    check "configure reads and writes properties" {
        oo::configurable create Point {
            property x size -kind readable -get {expr {abs($x)}}
            variable x
        }
        Point create p
        p configure -x -3
        list [p configure] [p configure -s] [catch {p configure -size 1} message] $message
    } {{-size 3 -x -3} 3 1 {property "-size" is read only}}

    check "slots have more operations" {
        oo::class create Box {variable a b; variable -prepend c; variable -remove a; variable -appendifnew b d}
        info class variables Box
    } {c b d}

    check "a metaclass can choose the commands of its definitions" {
        namespace eval words {proc hello {} {log hello}}
        oo::class create Meta {superclass oo::class; definitionnamespace ::words}
        Meta create Box hello
        set log
    } hello
}
