check "a key keeps its first place and its last value" {dict create a 1 b 2 a 3} {a 3 b 2}
check "a key that was removed comes back last" {
    set d {a 1 b 2}; dict unset d a; dict set d a 3
} {b 2 a 3}
check "reading leaves duplicates in the text" {
    set d {a 1 a 2}; list [dict size $d] $d [llength $d]
} {1 {a 1 a 2} 4}
fails "an odd list" {dict size {a b c}} {missing value to go with key}
check "a missing key is named in the error code" {
    catch {dict get {a {b 1}} a c} message; list $message $errorCode
} {{key "c" not known in dictionary} {TCL LOOKUP DICT c}}
check "exists never fails" {list [dict exists {a b c} a] [dict exists {a 1} a b]} {0 0}
check "set makes the levels that it needs" {dict set d a b c 1} {a {b {c 1}}}
fails "unset does not" {dict unset d a b} {key "a" not known in dictionary}
check "incr, append and lappend start from nothing" {
    dict incr d n; dict append d s x y; dict lappend d l x {y z}
} {n 1 s xy l {x {y z}}}
check "a failed change changes nothing" {set d {n  x}; list [catch {dict incr d n}] $d} {1 {n  x}}
check "merge, replace and remove" {
    dict remove [dict replace [dict merge {a 1 b 2} {c 3 a 4}] b 5] c z
} {a 4 b 5}
check "keys and values take patterns" {
    list [dict keys {ab 1 b 2} a*] [dict values {a 10 b 2} ?]
} {ab 2}
check "filter" {
    set d {a 1 b 2 c 3}
    list [dict filter $d key a c] [dict filter $d script {k v} {expr {$v > 1}}]
} {{a 1 c 3} {b 2 c 3}}
check "for walks the value that it was given" {
    set d {a 1 b 2}; dict for {k v} $d {dict set d $k$k $v; log $k}; set log
} {a b}
check "map takes the key from its variable" {dict map {k v} {a 1} {set k new; incr v}} {new 2}
check "update writes back, and unset removes" {
    set d {a 1 b 2}; dict update d a x b y c z {incr x; unset y; set z 9}; set d
} {a 2 c 9}
check "with writes back even after an error, and adds no keys" {
    set d {in {a 1}}; catch {dict with d in {set a 2; set b 3; error stop}}; set d
} {in {a 2}}
check "with does not bring back a dictionary that was unset" {
    set d {a 1}; dict with d {unset d}; list [info exists d] $a
} {0 1}

only 9.0 {
    check "getdef" {list [dict getdef {a {b 1}} a b 0] [dict getwithdefault {} a b 0]} {1 0}
}
