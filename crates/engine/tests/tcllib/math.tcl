foreach name {bignum fuzzy roman} {package require math::$name}

show {math::bignum::tostr [math::bignum::pow [math::bignum::fromstr 12345] [math::bignum::fromstr 9]]}
show {list [math::fuzzy::teq 0.3 [expr {0.1 + 0.2}]] [math::fuzzy::tround 2.5]}
show {list [math::roman::toroman 1994] [math::roman::tointeger MMXXIV]}
