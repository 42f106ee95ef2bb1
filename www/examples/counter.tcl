# A local ends with its call. A namespace variable lasts.
namespace eval ticket {
    variable last 0
    proc next {} {
        variable last
        incr last
    }
}
puts [ticket::next]
puts [ticket::next]
