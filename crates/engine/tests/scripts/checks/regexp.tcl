check "the longest match wins, not the first branch" {regexp -inline {a|ab|abc} abcd} abc

check "the first quantifier decides for the whole pattern" {
    list [regexp -inline {(.*?)(\d+)} ab123] [regexp -inline {(\d+)(.*?)} 123ab]
} {{ab1 ab 1} {123ab 123 ab}}

check "earlier groups choose first" {regexp -inline {(a|ab)(c|bcd)(d*)} abcd} {abcd ab c d}

check "a loop reports its last turn" {regexp -inline {(?:(a)|(b))*} ab} {ab {} b}

check "variables beyond the groups are emptied, and a failed match sets none" {
    regexp -indices {(x)?é} aé whole first second
    list $whole $first $second [regexp z a other] [info exists other]
} {{1 1} {-1 -1} {-1 -1} 0 0}

check "back references and lookahead" {
    list [regexp -inline {(\w+) \1\M} {it is is so}] [regexp -all -inline {\d+(?!\d|%)} {5% 60 7}]
} {{{is is} is} {60 7}}

check "lines" {
    list [regexp -all -inline -line {^\w+$} "a\nb c\nd"] [regexp {a.b} a\nb] [regexp -linestop {a.b} a\nb]
} {{a d} 1 0}

check "-start moves \\A but not ^" {list [regexp -start 1 {\Ab} ab] [regexp -start 1 {^b} ab]} {1 0}

check "-all steps over empty matches" {list [regexp -all {x*} ab] [regsub -all {x*} ab -]} {2 -a-b-}

check "embedded options and other flavors" {
    list [regexp {(?i)É} é] [regexp {(?x) a \s b # comment} {a b}] [regexp {***=a.c} abc] [regexp {(?b)\(a\)\{2\}+} aa+]
} {1 1 0 1}

check "a pattern that would backtrack for ever elsewhere" {regexp {^(a*)*b} [string repeat a 500]} 0

check "compiled, -nocase may be abbreviated" {apply {{} {regexp -noc a A}}} 1

check "a replacement names groups" {
    list [regsub {(\w+) (\w+)} {one two} {\2 \1 [&] \& \\}] [regsub -all a banana o changed] $changed
} [list "two one \[one two\] & \\" 3 bonono]

check "syntax errors have their codes" {
    lmap pattern {( a\{1 {[a} * {\q} {[z-a]} {\1} {[[:x:]]} a{3,2}} {
        catch {regexp $pattern x} - options
        lindex [dict get $options -errorcode] 1
    }
} {REG_EPAREN REG_EBRACE REG_EBRACK REG_BADRPT REG_EESCAPE REG_ERANGE REG_ESUBREG REG_ECTYPE REG_BADBR}

only 9.0 {
    check "-command runs in the caller's frame" {
        proc count {match} {upvar 1 n n; incr n}
        apply {{} {list [regsub -all -command {\w+} {a b} count] $n}}
    } {{1 2} 2}
}
