# Runs standard input at the top level. An error's message follows the output, after a NUL.
apply {{} {
    fconfigure stdin -encoding utf-8
    fconfigure stdout -encoding utf-8 -translation lf
    if {[catch {uplevel #0 [read stdin]} message] == 1} {puts -nonewline \0$message}
}}
