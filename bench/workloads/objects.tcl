# Method calls with declared variables, inheritance, and short-lived objects.
oo::class create Account {
    variable balance
    constructor {} {set balance 0}
    method add {amount} {incr balance $amount}
    method balance {} {return $balance}
}
oo::class create Audited {
    superclass Account
    variable entries
    method add {amount} {my Note; next $amount}
    method Note {} {incr entries}
}
proc run {} {
    set accounts [list [Account new] [Audited new] [Audited new]]
    for {set i 0} {$i < 100000} {incr i} {
        foreach account $accounts {$account add $i}
    }
    for {set i 0} {$i < 10000} {incr i} {[Account new] destroy}
    lmap account $accounts {$account balance}
}
puts [run]
