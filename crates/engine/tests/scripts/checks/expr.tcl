check "division rounds down, and the remainder has the divisor's sign" {
    list [expr {-7 / 2}] [expr {-7 % 2}] [expr {7 % -2}]
} {-4 1 -1}
check "powers group to the right, and below a sign" {list [expr {2 ** 3 ** 2}] [expr {-2 ** 2}]} {512 4}
check "integers do not overflow" {
    list [expr {9223372036854775807 + 1}] [expr {1 << 70 >> 69}] [expr {isqrt(10 ** 40)}]
} {9223372036854775808 2 100000000000000000000}
check "int wraps only in 8.6" {expr {int(2 ** 64 + 1)}} [by-version 1 18446744073709551617]
check "a leading zero" {expr {010 + 0}} [by-version 8 10]
check "a big integer is compared with a double exactly" {
    expr {9007199254740993 > 9007199254740992.0}
} 1
check "doubles print as briefly as reads back" {
    list [expr {0.1 + 0.2}] [expr {1e16}] [expr {1e17}] [expr {1e-5}] [expr {1 / 0.0}]
} {0.30000000000000004 10000000000000000.0 1e+17 1e-5 Inf}
check "a tie in the last digit goes to the even one" {
    list [expr {1136363636363636.0 + 0.25}] [expr {1136363636363636.0 + 0.75}]
} {1136363636363636.2 1136363636363636.8}
check "round goes away from zero" {list [expr {round(2.5)}] [expr {round(-2.5)}]} {3 -3}
check "== compares numbers where it can, and eq never" {
    list [expr {"1.0" == 1}] [expr {"1.0" eq 1}] [expr {"b" > 10}] [expr {1 in {1.0 2}}]
} {1 0 1 0}
check "only what is needed is evaluated" {
    expr {0 && [log a] || ([llength [log b]] ? [llength [log c]] : [log d])}; set log
} {b c}
check "a lone number takes its canonical form" {set v " 0x10 "; expr {$v}} 16
check "but not as a first power" {set v 0x10; set one 1; expr {$v ** $one}} 0x10
check "nor from ?: if both the test and the other branch have an operator" {
    set v 0x10
    list [expr {$v > 0 ? $v : -$v}] [expr {$v ? $v : -$v}] [expr {$v > 0 ? $v : 0}]
} {0x10 16 16}
check "a function is a command" {
    namespace eval shop {
        namespace eval tcl::mathfunc {proc twice {n} {expr {2 * $n}}}
        expr {twice(4) + max(1, 2)}
    }
} 10
check "operators are commands" {
    list [tcl::mathop::+] [tcl::mathop::- 10 1 2] [tcl::mathop::< 1 2 2] [tcl::mathop::/ 4]
} {0 7 0 0.25}

check "division by zero" {catch {expr {1 % 0}}; set errorCode} {ARITH DIVZERO {divide by zero}}
fails "no NaN comes out" {expr {sqrt(-1)}} {domain error: argument not in valid range}
fails "a word is no operand" {set v pear; expr {1 + $v}} [by-version \
    {can't use non-numeric string as operand of "+"} \
    {cannot use non-numeric string "pear" as right operand of "+"}]
fails "a missing operand is pointed at" {expr {1 + * 2}} "missing operand at _@_\nin expression \"1 + _@_* 2\""

only 9.0 {
    check "digit separators, 0d and comments" {expr "1_000 + 0d10 # ten\n + 1"} 1011
    check "a small dividend keeps its form" {set v 0x10; expr {$v % 2 ** 70}} 0x10
    fails "a separator before a parenthesis is itself blamed" {expr 2._(} \
        "invalid character \"_\"\nin expression \"2._(\""
    check "text comparisons" {list [expr {10 lt 9}] [expr {"a" ge "a"}]} {1 1}
    check "kinds of double" {list [expr {isinf(Inf)}] [expr {issubnormal(5e-324)}] [fpclassify 0]} {1 1 zero}
    fails "any list with a space in it is called a list" {set v {{1 2}}; expr {-$v}} \
        {cannot use a list as operand of "-"}
    fails "as a condition too" {set v {{1 2}}; expr {$v ? 1 : 0}} {expected boolean value but got a list}
    fails "a stray separator spoils the character before it" {expr 2._} \
        "invalid character \".\"\nin expression \"2._\""
}

check "a power of two has no zero at its end" {expr {2.0 ** 152}} 5.70899077082384e+45

check "incr quotes a long value in full only in 8.6" {
    set v [string repeat x 70]
    catch {incr v} message
    regexp -all x [lindex $message end]
} [by-version 70 50]
