# lines
while 1 {puts [string repeat x 1000]}

# one text
puts -nonewline stderr [string repeat x 2000000]

# parray
for {set i 0} {$i < 1000} {incr i} {set a($i) $i}
set a([string repeat x 10000]) 1; parray a

# background errors
proc fail {} {after 1 fail; error [string repeat x 10000]}; after 0 fail; vwait forever
