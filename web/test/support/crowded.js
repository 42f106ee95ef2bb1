/**
 * A script that opens every pane at once: it has a hint, a difference between Tcl 8.6 and 9.0,
 * many lines of output, many firings, and a variable with a long history.
 */
export const crowded = [
  "set total 0",
  "set mode 0755",
  "proc audit {name index op} {}",
  "trace add variable total write audit",
  "proc add {name amount} {",
  "    upvar 1 $name sum",
  "    incr sum $amount",
  "}",
  "proc fill {} {",
  "    global total",
  "    for {set i 1} {$i <= 12} {incr i} {",
  "        add total $i",
  '        puts "total is $total"',
  "    }",
  "}",
  "proc reset {} { set total 0 }",
  "fill",
  "reset",
  "puts [expr {$mode + 0}]",
  "proc report {name} {",
  "    upvar 1 $name value",
  "    set twice [expr {2 * $value}]",
  "}",
  "proc finish {} {",
  "    global total",
  "    report total",
  "}",
  "finish",
];

/** The line of `crowded` that runs last, two calls deep. */
export const LATE_LINE = 22;
