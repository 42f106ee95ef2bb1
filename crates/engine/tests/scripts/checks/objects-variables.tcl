# How methods reach the variables of their object.

check "a declared variable belongs to each instance" {
    oo::class create Counter {variable count; method bump {} {incr count}}
    Counter create a
    Counter create b
    list [a bump] [a bump] [b bump] [set [info object namespace a]::count]
} {1 2 1 2}

check "a declaration covers only the methods of its own class" {
    oo::class create Parent {variable x; constructor {} {set x 1}}
    oo::class create Child {
        superclass Parent
        method plain {} {info exists x}
        method asked {} {my variable x; info exists x}
    }
    Child create c
    oo::objdefine c method own {} {info exists x}
    list [c plain] [c asked] [c own]
} {0 1 0}

check "a parameter hides a declared variable" {
    oo::class create Named {
        variable name
        constructor {name} {set name $name}
        method known {} {info exists name}
    }
    [Named new Ada] known
} 0

fails "my variable cannot take the name of a parameter" {
    oo::class create Named {constructor {name} {my variable name}}
    Named new Ada
} {variable "name" already exists}

check "a declared variable is found by a computed name, and from a helper" {
    proc double {name} {upvar 1 $name value; set value [expr {$value * 2}]}
    oo::class create Box {
        variable size
        method fill {which} {set $which 4; double $which}
        method size {} {return $size}
    }
    Box create b
    b fill size
    b size
} 8

check "declared names are visible but are not locals" {
    oo::class create Pair {
        variable left right
        method look {} {set own 1; list [lsort [info vars]] [info locals]}
    }
    [Pair new] look
} {{left own right} own}

check "entering a method makes only the variables that it names" {
    oo::class create Pair {variable left right; method look {} {info exists left}}
    Pair create p
    p look
    list [lmap name [info vars [info object namespace p]::*] {namespace tail $name}] [info object vars p]
} {left {}}

check "global and upvar redirect a declared name" {
    set x outer
    oo::class create Box {
        variable x
        constructor {} {set x inner}
        method viaGlobal {} {global x; return $x}
        method plain {} {return $x}
    }
    Box create b
    list [b viaGlobal] [b plain]
} {outer inner}

check "a declared name never falls back to a global" {
    set x 1
    oo::class create Box {variable x; method has {} {info exists x}}
    [Box new] has
} 0

check "my eval is a namespace frame, where 8.6 does fall back" {
    set x global
    oo::class create Box {method put {} {my eval {set x mine}}}
    [Box new] put
    set x
} [by-version mine global]

check "a lambda inside a method sees no declared variable" {
    oo::class create Box {
        variable x
        method look {} {set x 1; apply [list {} {info exists x} [self namespace]]}
    }
    [Box new] look
} 0

check "my varname and namespace which name the object's variable" {
    oo::class create Box {
        variable x
        method names {} {list [my varname x] [namespace which -variable x] [my varname table(key)]}
    }
    Box create b
    string map [list [info object namespace b] NS] [b names]
} {NS::x NS::x NS::table(key)}

fails "a declared name has no qualifier" {
    oo::class create Box {variable a::b}
} {invalid declared variable name "a::b": must not contain namespace separators}

check "a trace gets the name that the method used" {
    oo::class create Box {
        variable x
        constructor {} {trace add variable x write log}
        method put {} {upvar 0 x alias; set x 1; set alias 2}
    }
    [Box new] put
    set log
} {x {} write alias {} write}

check "unset traces fire after the destructor" {
    oo::class create Box {
        variable x
        constructor {} {set x 1; trace add variable x unset {apply {args {log unset}}}}
        destructor {log destructor $x}
    }
    [Box new] destroy
    set log
} {destructor 1 unset}

check "the variables of a destroyed object last until its method ends" {
    oo::class create Box {
        variable x
        method quit {} {
            set x 1
            trace add variable x unset {apply {args {log unset}}}
            my destroy
            log still $x [self]
        }
    }
    [Box new] quit
    set log
} {still 1 {} unset}

fails "a link outlives the object, but is broken" {
    oo::object create box
    apply {{} {
        namespace upvar [info object namespace box] x outside
        box destroy
        set outside 1
    }}
} {can't set "outside": upvar refers to variable in deleted namespace}

check "a method reached by next has the same caller" {
    oo::class create Parent {method mark {} {upvar 1 seen seen; set seen [info level]}}
    oo::class create Child {superclass Parent; method mark {} {next; info exists seen}}
    apply {{} {list [[Child new] mark] $seen}}
} {0 2}

check "a copy has variables and procs of its own" {
    oo::class create Box {
        variable x table
        constructor {} {set x 1; set table(a) 2; proc helper {{n 3}} {return $n}}
        method bump {} {list [incr x] [incr table(a)] [helper]}
    }
    Box create old
    oo::copy old new
    list [new bump] [new bump] [old bump]
} {{2 3 3} {3 4 3} {2 3 3}}

check "an object's own coroutine goes with it" {
    oo::class create Ticker {
        variable n
        constructor {} {coroutine tick my Run}
        method Run {} {
            trace add variable n unset {apply {args {log unset}}}
            while 1 {yield [incr n]}
        }
        forward next tick
    }
    Ticker create t
    log [t next] [t next]
    t destroy
    set log
} {2 3 unset}
