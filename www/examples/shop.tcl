set owner Ada
namespace eval shop {
    variable stock; array set stock {apple 5 pear 2}
    variable sold 0 till
}
proc audit {name index op} {puts "$op $name"}
trace add variable shop::sold write audit
proc decr {name amount} {
    upvar 1 $name count
    incr count -$amount
}
proc shop::sell {item amount} {
    variable stock
    variable sold
    incr sold $amount
    decr stock($item) $amount
}
shop::sell apple 2
