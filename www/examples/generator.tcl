# Each coroutine keeps a frame of its own between calls.
proc multiples {factor} {
    global served
    set value 0
    while 1 {
        yield $value
        incr value $factor
        incr served
    }
}
coroutine twos multiples 2
coroutine fives multiples 5
puts "[twos] [fives] [twos]"
