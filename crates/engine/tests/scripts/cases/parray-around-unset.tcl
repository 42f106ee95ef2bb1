foreach n {1 2 3 4 5 6 7 8 9 10} {set square($n) [expr {$n * $n}]}
parray square
unset square(1) square(4) square(6)
unset square(8) square(9) square(10)
puts "Primes:"
parray square
