package require textutil

set text "Each proc call makes a frame, and upvar links a name in it to a variable of another."
show {textutil::adjust $text -length 30 -justify plain}
show {textutil::indent [textutil::adjust $text -length 24 -justify center] "> "}
show {textutil::splitx "a1b22c" {(\d+)}}
show {textutil::untabify2 "a\tbc\td" 4}
show {textutil::longestCommonPrefix upvar uplevel update}
