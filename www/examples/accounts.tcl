# One name, two objects: each method links balance to its own object's.
oo::class create Account {
    variable balance
    constructor {opening} {set balance $opening}
    method receive {amount} {incr balance $amount}
    method pay {other amount} {
        incr balance -$amount
        $other receive $amount
    }
}
Account create ann 100
Account create bo 20
puts [ann pay bo 30]
