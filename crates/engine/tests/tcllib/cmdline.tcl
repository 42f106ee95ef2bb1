package require cmdline
set argv0 tool.tcl
set options {{verbose "Say more"} {depth.arg 3 "How deep"} {key.arg.secret "" ""}}

proc parse {args} {list [lsort -stride 2 [cmdline::getoptions args $::options]] $args}
show {parse -verbose -depth 5 -- -file}
show {parse --depth=7 rest}
refuse {parse -depth}
refuse {parse -unheard}
refuse {parse -help}

show {
    set words {-a -b value -c tail}
    while {[set found [cmdline::getopt words {a b.arg} option value]] > 0} {lappend seen $option $value}
    list $seen $found $value $words
}
show {
    set words {-depth 2 -other x}
    list [lsort -stride 2 [cmdline::getKnownOptions words $options]] $words
}
set typed {{count.integer 1 "How many"} {names.alpha+ {} "Who"}}
show {set words {-count 4 -names ann bob}; lsort -stride 2 [cmdline::typedGetoptions words $typed]}
refuse {set words {-count four}; cmdline::typedGetoptions words $typed}
show {cmdline::usage $options}
