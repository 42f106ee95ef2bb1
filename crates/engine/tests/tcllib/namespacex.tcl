package require namespacex

namespace eval shop {variable open 1; variable stock; array set stock {pear 2}}
namespace eval shop::till {variable cash 10}
show {lsort [namespacex info allvars shop]}
show {set state [lsort -stride 2 [namespacex state get shop]]}
show {namespacex state drop shop; info exists shop::open}
show {namespacex state set shop $state; list $shop::open $shop::till::cash}
show {namespacex info allchildren ::shop}
