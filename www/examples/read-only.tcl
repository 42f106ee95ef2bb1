# A write trace runs after the write, so it has to put the old value back.
proc restore {value name index op} {
    upvar 1 $name guarded
    set guarded $value
    error "it is read-only"
}
set limit 10
trace add variable limit write [list restore $limit]

catch {set limit 99} message
puts $message
puts "limit is still $limit"
