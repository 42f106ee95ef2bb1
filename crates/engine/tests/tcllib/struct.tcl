foreach name {list stack queue set tree graph record matrix} {package require struct::$name}

proc in-a-proc {} {
    set items {3 1 2}
    show {struct::list shift items}
    show {struct::list swap items 0 1}
    show {struct::list delete items 2; set items}
    set factor 10
    show {struct::list mapfor n {1 2 3} {expr {$n * $factor}}}
    show {struct::list filterfor n {5 15 25} {$n > $factor}}
    show {struct::list split {1 a 2} {string is integer} numbers words; list $numbers $words}
    show {struct::list assign {x y z} first second; list $first $second}
    show {struct::list foreachperm order {a b c} {lappend orders $order}; set orders}
    refuse {struct::list shift missing}
    refuse {struct::list swap items 0 9}
    show {lsort [info locals]}
}
in-a-proc
show {struct::list fold {1 2 3} 0 tcl::mathop::+}
show {struct::list flatten -full {a {b {c d}}}}
show {struct::list longestCommonSubsequence {a b c d e} {b x d e f}}
show {struct::list dbJoin -left 0 {{1 a} {2 b}} 0 {{1 x}}}
refuse {struct::list nothing}

namespace eval shop {
    show {struct::stack plates}
    show {plates push a b c d; plates rotate 3 1; list [plates peek 2] [plates pop] [plates size]}
    refuse {plates pop 9}
    show {plates destroy; info commands plates}
}
show {struct::queue line; line put a b c; line unget z; list [line get 2] [line size]}
show {set s {a b}; struct::set add s {b c}; struct::set exclude s a; lsort $s}
show {struct::set intersect3 {a b c} {b c d}}

struct::tree family
family insert root end ann bob
family insert ann end cy
family set cy age 4
show {family walk root -order both {action node} {lappend walk $action $node}; set walk}
show {family serialize}
refuse {family move cy 0 ann}

struct::graph roads
roads node insert a b c
roads arc insert a b
roads arc insert b c
show {roads walk a -command {lappend visits}; set visits}
show {roads serialize}

struct::record define point {{x 0} {y 0}}
show {point corner -x 2; corner.y 5; corner cget}

struct::matrix grid
grid add columns 2
grid add row {1 2}
# Older releases do this with the `trace variable` that Tcl 9 lacks.
show {catch {grid link cells} message; set message}
show {set cells(0,0) 7; grid set cell 1 0 8; list [grid get row 0] [array get cells]}
