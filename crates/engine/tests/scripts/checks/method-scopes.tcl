check "a parameter hides a declared variable only from compiled code" {
    oo::class create Shop {
        variable till
        constructor {} {set till object}
        method look {till} {
            set name till
            list $till [eval {set till}] [set $name] [apply {{} {upvar 1 till t; set t}}]
        }
    }
    Shop create shop
    list [shop look parameter] [shop look again]
} {{parameter parameter object object} {again again object object}}

check "so does a link that takes its name" {
    oo::class create Shop {
        variable till
        constructor {} {set till object}
        method look {} {set other local; upvar 0 other till; list $till [set [list till]]}
    }
    [Shop new] look
} {local object}

check "a tail call from a method that next reached runs in the frame that called next" {
    oo::class create Base {method go {} {tailcall set mark here}}
    oo::class create Shop {superclass Base; method go {} {next; info locals}}
    [Shop new] go
} mark

check "a tail call from a filter is filtered again" {
    oo::class create Shop {
        method watch {} {if {[llength [log [lindex [self target] 1]]] == 1} {tailcall my second}}
        method first {} {}
        method second {} {}
        filter watch
    }
    [Shop new] first
    set log
} {first second}

check "a destroyed object has no name" {
    oo::class create Shop {method close {} {my destroy; self}}
    [Shop new] close
} {}

check "a destructor can still define its object" {
    oo::class create Shop {destructor {log [catch {oo::objdefine [self] variable late}]}}
    namespace delete [info object namespace [Shop new]]
    set log
} 0

check "a constructor's tail call is part of the construction" {
    oo::class create Shop {constructor {call} {tailcall {*}$call}}
    list [Shop create good list] [catch {Shop create bad {error no}}] [info commands bad]
} {::good 1 {}}

check "an object goes even if its destructor is suspended in a coroutine that is deleted" {
    oo::class create Shop {destructor yield}
    Shop create shop
    coroutine closing shop destroy
    rename closing {}
    info commands shop
} {}

check "my variable refuses an element, but has made its array" {
    oo::class create Shop {method open {} {catch {my variable row(1)}; array exists [self namespace]::row}}
    [Shop new] open
} 1

check "next reaches the body that a method has by then" {
    oo::class create Base {method go {} {return old}}
    oo::class create Shop {superclass Base; method go {} {oo::define Base method go {} {return new}; next}}
    [Shop new] go
} new

check "errorInfo has no name for a destroyed object" {
    oo::object create shop
    oo::objdefine shop method close {} {my destroy; error late}
    catch {shop close}
    string trim [lindex [split $errorInfo \n] 3]
} [by-version {(object "" method "close" line 1)} {(instance "unknown or deleted" method "close" line 1)}]

check "a forwarded call is still named in an error from its target's tail call" {
    proc target {} {tailcall error late}
    oo::object create shop
    oo::objdefine shop forward go ::target
    catch {coroutine run shop go}
    regexp {"shop go"} $errorInfo
} 1

check "next skips the methods of a destroyed object, but not destroy itself" {
    oo::class create Shop {method watch {} {my destroy; catch next}; method open {} {}; filter watch}
    list [[Shop new] open] [[Shop new] destroy]
} {1 0}

only 9.0 {
    check "an object has no methods left when its variables are unset" {
        oo::class create Shop {
            constructor {} {trace add variable [my varname till] unset {::log [catch {::shop open}];#}}
            method open {} {}
        }
        Shop create shop
        shop destroy
        set log
    } 1
}

check "varname has no name for a variable of a deleted namespace" {
    namespace eval store {variable till}
    oo::class create Shop {
        method find {} {my eval {namespace upvar ::store till till}; namespace delete ::store; my varname till}
    }
    [Shop new] find
} ::store::
