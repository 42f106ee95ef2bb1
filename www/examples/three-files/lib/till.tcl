# A full name works from any namespace.
namespace eval ::till {
    variable total 0

    proc add {amount} {
        variable total
        incr total $amount
    }
}
