check "names and their parts" {
    namespace eval a::b {list [namespace current] [namespace parent] [namespace tail a::b::c] [namespace qualifiers a:::b::c]}
} {::a::b ::a c a:::b}
check "children, with a pattern" {
    foreach name {ab ac b} {namespace eval top::$name {}}
    lsort [namespace children top a*]
} {::top::ab ::top::ac}
check "variable declares without a value" {
    namespace eval shop {variable x; list [info exists x] [info vars x] [namespace which -variable x]}
} {0 x ::shop::x}
check "namespace upvar" {
    namespace eval shop {}
    proc p {} {namespace upvar ::shop a x b y; set x 1; set y 2}
    p; list $shop::a $shop::b
} {1 2}
fails "a namespace variable cannot point at a local" {
    proc p {} {set x 1; namespace eval shop {upvar 1 x y}}; p
} {bad variable name "y": can't create namespace variable that refers to procedure variable}
check "the path comes before the global namespace, for commands alone" {
    proc who {} {return global}
    namespace eval lib {variable x 1; proc who {} {return lib}}
    namespace eval app {namespace path ::lib; list [who] [info exists x]}
} {lib 0}
check "an import follows its origin, and can be forgotten" {
    namespace eval lib {namespace export get*; proc getOne {} {namespace current}; proc hidden {} {}}
    namespace eval app {
        namespace import ::lib::*
        log [namespace import] [getOne] [namespace origin getOne]
        namespace forget ::lib::*
        log [namespace import]
    }
} {getOne ::lib ::lib::getOne {}}
fails "an import does not overwrite" {
    namespace eval lib {namespace export p; proc p {} {}}
    namespace eval app {proc p {} {}; namespace import ::lib::p}
} {can't import command "p": already exists}
check "namespace code keeps the namespace and takes arguments" {
    set callback [namespace eval shop {variable n 1; namespace code {incr n}}]
    list $callback [{*}$callback 4]
} {{::namespace inscope ::shop {incr n}} 5}
check "an unknown handler of one namespace" {
    namespace eval shop {namespace unknown {::list caught}; frobnicate 1}
} {caught frobnicate 1}
check "a namespace that is deleted while in use lasts until the frame ends" {
    namespace eval shop {
        variable x 1
        trace add variable x unset {log gone ;#}
        proc p {} {variable x; namespace delete ::shop; log [namespace exists ::shop] $x}
    }
    shop::p; set ::log
} {0 1 gone}
fails "a link into a deleted namespace is broken" {
    namespace eval shop {variable x 1}
    proc p {} {upvar #0 shop::x y; namespace delete ::shop; set y 2}; p
} {can't set "y": upvar refers to variable in deleted namespace}
check "unset traces get full names when a namespace goes" {
    namespace eval shop {variable x 1; trace add variable x unset log}
    namespace delete shop; set ::log
} {::shop::x {} unset}
check "a relative name falls back to the global namespace in 8.6 alone" {
    namespace eval config {variable port 80}
    namespace eval app {info exists config::port}
} [by-version 1 0]
