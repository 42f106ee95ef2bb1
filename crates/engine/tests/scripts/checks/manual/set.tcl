# Each rule and example of the manual's page for `set`.

check "one argument reads" {set fruit fig; set fruit} fig
check "two arguments create, and give the value" {list [set fruit fig] $fruit} {fig fig}
check "a second write replaces" {set fruit fig; set fruit plum; set fruit} plum
fails "reading needs a value" {set fruit} {can't read "fruit": no such variable}
fails "one or two arguments" {set a b c} {wrong # args: should be "set varName ?newValue?"}

check "parentheses name an element" {set price(fig) 3; array get price} {fig 3}
check "the first open parenthesis ends the array's name" {set {a(b(c))} 1; array names a} {b(c)}
check "the index runs to the last character" {set {a(b)(c)} 1; array names a} {b)(c}
check "the array's name and the index may be empty" {set () 1; array get {}} {{} 1}
check "without the closing parenthesis it is a scalar" {
    set {a(b} 1; set {a(b)c} 2; set {d)} 3
    list [info exists a] ${a(b} ${a(b)c} ${d)}
} {0 1 2 3}
fails "a scalar has no elements" {set a 1; set a(b) 2} {can't set "a(b)": variable isn't array}
fails "an array has no value" {set a(b) 1; set a} {can't read "a": variable is array}

check "qualifiers lead to a namespace variable, even in a proc" {
    namespace eval shop {}
    proc stock {} {set shop::figs 4; set ::shop::price(fig) 3; info locals}
    list [stock] $shop::figs $shop::price(fig)
} {{} 4 3}
check "qualifiers in an index are only text" {set a(shop::x) 1; array names a} shop::x
fails "the namespace must exist" {set shop::figs 4} {can't set "shop::figs": parent namespace doesn't exist}
check "outside a proc a plain name is a namespace variable" {
    namespace eval shop {set figs 4}
    list [info exists figs] $shop::figs
} {0 4}
check "outside a proc an existing global is found in 8.6 alone" {
    set figs 1
    namespace eval shop {set figs 4}
    list $figs [info exists shop::figs]
} [by-version {4 0} {1 1}]

check "in a proc a plain name is a parameter or a local" {
    set given outer; set made outer
    proc work {given} {set given inner; set made inner; info locals}
    list [work x] $given $made
} {{given made} outer outer}
check "global, variable and upvar each redirect a name" {
    namespace eval shop {
        proc work {} {global a; variable b; upvar 1 c alias; set a 1; set b 2; set alias 3}
    }
    shop::work
    list $a $shop::b $c
} {1 2 3}

check "example: a random number" {set chance [expr {rand()}]; expr {0 < $chance && $chance < 1}} 1
check "example: a message in an element" {set notes(door) "Back, soon!"; set notes(door)} {Back, soon!}
check "example: an index from a variable" {set place door; set notes($place) "Back, soon!"; array get notes} {door {Back, soon!}}
check "example: a name from a variable" {
    set side0 heads; set side1 tails
    set name side[expr {rand() >= 0.5}]
    expr {[set $name] eq [dict get {side0 heads side1 tails} $name]}
} 1
