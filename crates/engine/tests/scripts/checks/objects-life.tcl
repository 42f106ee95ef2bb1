# Defining, making and destroying objects.

check "each object takes the next free number" {
    regexp {\d+$} [set first [oo::object new]] number
    namespace eval ::oo::Obj[expr {$number + 1}] {}
    oo::class create Box
    set last [Box new]
    $first destroy
    namespace delete ::oo::Obj[expr {$number + 1}]
    expr {[string range $last 9 end] - $number}
} [by-version 3 4]

check "a definition script is a frame, and class names are read outside it" {
    namespace eval shop {
        oo::class create Item
        oo::class create Fruit {superclass Item; log [namespace current] [info level]}
    }
    list $log [info class superclasses shop::Fruit]
} {{::oo::define 2} ::shop::Item}

check "definitions may be abbreviated" {
    oo::class create Box {meth open {} {return opened}}
    oo::define Box forw count llength
    list [[Box new] open] [[Box new] count {a b}]
} {opened 2}

check "variable appends and mixin replaces, unless told otherwise" {
    oo::class create A
    oo::class create B
    oo::class create Box {variable a; variable b a; mixin A; mixin B}
    log [info class variables Box] [info class mixins Box]
    oo::define Box {variable -set c; mixin -append A}
    log [info class variables Box] [info class mixins Box]
} {{a b} ::B c {::B ::A}}

fails "a class cannot inherit from its subclass" {
    oo::class create A
    oo::class create B {superclass A}
    oo::define A superclass B
} {attempt to form circular dependency graph}

check "a failed constructor is followed by the destructor" {
    oo::class create Box {constructor {} {error boom}; destructor {log gone}}
    list [catch {Box create b} message] $message $log [info commands b]
} {1 boom gone {}}

check "every way to end an object runs the destructor once" {
    oo::class create Box {destructor {log [self]}}
    foreach name {a b c d} {Box create $name}
    namespace eval shelf {Box create e}
    a destroy
    rename b {}
    namespace delete [info object namespace c]
    proc d {} {}
    namespace delete shelf
    list $log [info class instances Box]
} {{::a ::b ::c ::d ::shelf::e} {}}

check "an object keeps its namespace when it is renamed" {
    oo::class create Box {method name {} {self}}
    set namespace [info object namespace [Box create a]]
    rename a b
    list [b name] [expr {[info object namespace b] eq $namespace}]
} {::b 1}

check "a class takes its subclasses and instances with it, newest first" {
    oo::class create Parent {destructor {log [self]}}
    oo::class create Child {superclass Parent}
    Parent create p1
    Child create c1
    Parent create p2
    Parent destroy
    list $log [info commands Child]
} {{::c1 ::p2 ::p1} {}}

check "an error in a destructor that nobody waits for goes to bgerror" {
    proc bgerror {message} {log background $message}
    oo::class create Box {destructor {error boom}}
    log [catch {[Box new] destroy} message] $message
    rename [Box new] {}
    update
    set log
} {1 boom background boom}

check "objects nested very deeply are all destroyed" {
    oo::class create Doll {destructor {incr ::count}}
    set home ::outer
    for {set i 0} {$i < 500} {incr i} {set home [info object namespace [Doll create ${home}::inner]]}
    namespace delete ::outer
    list $count [info class instances Doll]
} {500 {}}

check "a metaclass makes classes" {
    oo::class create Counted {superclass oo::class; method new args {log new; next {*}$args}}
    Counted create Box {method open {} {return opened}}
    list [[Box new] open] $log [info object isa metaclass Counted] [info object class Box]
} {opened new 1 ::Counted}

check "a name kept in a variable follows renaming and replacement" {
    oo::class create Box {method name {} {self}}
    set box [Box create a]
    set relative helper
    proc helper {} {return global}
    namespace eval shelf {proc helper {} {return shelf}}
    log [$box name] [$relative] [namespace eval shelf {$::relative}] [$relative]
    rename a b
    log [catch {$box name}]
    proc a {word} {return proc}
    log [$box name]
} {::a global shelf global 1 proc}
