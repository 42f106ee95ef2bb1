# snit, from Tcllib, links each method's variables to its instance's namespace.
package require snit

snit::type Dog {
    option -breed mutt
    variable tricks {}
    method learn {trick} {
        lappend tricks $trick
    }
    method show {} {
        return "$options(-breed): [join $tricks {, }]"
    }
}
Dog rex -breed collie
rex learn sit
rex learn fetch
puts [rex show]
