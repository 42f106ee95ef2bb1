package require defer

proc work {fail} {
    set name first
    defer::defer puts "deferred first"
    set dropped [defer::defer puts never]
    defer::with name {puts "with $name"}
    defer::autowith {puts "autowith $name $fail"}
    defer::cancel $dropped
    set name second
    if {$fail} {error failed}
    return worked
}
show {work 0}
refuse {work 1}
