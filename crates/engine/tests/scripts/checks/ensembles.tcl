check "exported commands are the subcommands" {
    namespace eval shop {namespace export buy; proc buy {what} {info level 0}; namespace ensemble create}
    shop b pear
} {::shop::buy pear}

fails "a wrong count is reported in the words that were typed" {
    namespace eval shop {namespace export buy; proc buy {what} {}; namespace ensemble create}
    shop b
} {wrong # args: should be "shop buy what"}

check "a later export is seen" {
    namespace eval shop {namespace export a; proc a {} {}; proc b {} {return B}; namespace ensemble create}
    shop a
    namespace eval shop {namespace export b}
    shop b
} B

check "parameters come before the subcommand and after the mapped words" {
    namespace ensemble create -command pick -parameters item -map {twice {::lrepeat 2}}
    pick plum twice fig
} {plum fig plum fig}

check "the unknown handler supplies the words" {
    namespace ensemble create -command any -map {a ::list} -unknown {::apply {args {list ::list got}}}
    any thing 1
} {got 1}

check "an ensemble goes with its namespace" {
    namespace eval shop {namespace ensemble create -command ::till}
    namespace delete shop
    info commands till
} {}
