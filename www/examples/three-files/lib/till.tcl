# A library names its namespace in full, so it works from anywhere.
namespace eval ::till {
    variable total 0

    proc add {amount} {
        variable total
        incr total $amount
    }
}
