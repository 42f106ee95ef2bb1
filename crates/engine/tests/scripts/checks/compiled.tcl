# Where tclsh behaves differently once it has compiled a command. A computed name is not compiled.

proc code-of {script} {catch {uplevel 1 $script} message options; dict get $options -errorcode}

foreach command {{unset v(k)} {lappend v(k) 1 2} {lassign 1 v(k)} {lset v(k) 0 1} {append v(k)}} {
    check "the error code of $command does not name a local" {
        catch {apply [list v $command] 1}
        set errorCode
    } {TCL LOOKUP VARNAME}
}

check "uplevel uses the slots that the proc has" {
    apply {v {list [code-of {set v(k)}] [code-of {set other(k)}]}} 1
} {{TCL LOOKUP VARNAME} {TCL LOOKUP VARNAME other}}

check "subst gives its variables slots" {
    catch {apply {{} {subst {$missing}}}}
    set errorCode
} {TCL READ VARNAME}

check "a command that is not compiled after all keeps the slots before the obstacle" {
    catch {apply {{} {dict update d k row(k) {}}}}
    set errorCode
} {TCL READ VARNAME}

check "incr says what it was reading only for a variable without a slot" {
    set v 1
    lmap name {v ::v} {
        catch {apply [list v "incr ${name}(k)"] 1}
        string match *(reading* $errorInfo
    }
} {0 1}

check "array set blames the array in a proc, and the element elsewhere" {
    set v 1
    catch {apply {v {array set v {k 1}}} 1} inside
    catch {array set v {k 1}} outside
    list $inside $outside
} {{can't array set "v": variable isn't array} {can't set "v(k)": variable isn't array}}

fails "array set in a proc reaches a qualified name by a link" {
    apply {{} {array set ::nowhere::v {k 1}}}
} {can't access "::nowhere::v": parent namespace doesn't exist}

check "variable links first when it is compiled, and sets first when it is not" {
    catch {apply {early {variable early 1}} 0}
    catch {apply {{late command} {$command late 1}} 0 variable}
    list [info exists early] [info exists late]
} {0 1}

fails "a compiled variable has its own word for a missing namespace" {
    apply {{} {variable nowhere::v}}
} {can't access "nowhere::v": parent namespace doesn't exist}

check "append fails without a word if a trace unsets the variable, unless compiled" {
    lmap command {append {[list append]}} {
        trace add variable v write {apply {args {unset ::v}}}
        list [catch "$command v text" message] $message
    }
} {{0 {}} {1 {}}}

check "even if the trace has made a new variable of that name" {
    trace add variable row write {apply {args {unset ::row; set ::row(k) new}}}
    catch {[list append] row(k) text}
} 1

check "minus with one operand negates when compiled, and subtracts from zero when not" {
    list [tcl::mathop::- 0.0] [[list tcl::mathop::-] 0.0]
} {-0.0 0.0}

check "lappend of one value in a proc counts a bad list as a failed write" {
    catch {apply {v {lappend v 1}} \{}
    set errorCode
} {TCL WRITE VARNAME}

only 9.0 {
    check "a compiled operator blames the other side" {
        catch {tcl::mathop::+ x} one
        catch {tcl::mathop::+ x 1 2} three
        list [lindex $one end-3] [lindex $three end-3]
    } {left right}
}
