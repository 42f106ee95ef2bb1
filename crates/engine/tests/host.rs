//! Each rule of Tcl's manual pages for `Tcl_SetVar` and `Tcl_UpVar`, in both dialects.

use std::cell::RefCell;
use std::fmt::Debug;
use std::rc::Rc;

use tclscope_engine::{Dialect, Exception, Interp, TclResult, TraceOps, Value, VarFlags};

const NONE: VarFlags = VarFlags::empty();
const GLOBAL: VarFlags = VarFlags::GLOBAL_ONLY;
const NAMESPACE: VarFlags = VarFlags::NAMESPACE_ONLY;
const LEAVE: VarFlags = VarFlags::LEAVE_ERR_MSG;
const APPEND: VarFlags = VarFlags::APPEND_VALUE;
const ELEMENT: VarFlags = VarFlags::LIST_ELEMENT;

/// Runs `test` in each dialect, on an interpreter that has evaluated `setup`.
fn check(setup: &str, test: impl Fn(&mut Interp)) {
    for dialect in [Dialect::Tcl86, Dialect::Tcl90] {
        let mut tcl = Interp::new(dialect);
        tcl.eval(setup).unwrap();
        test(&mut tcl);
    }
}

/// Evaluates `script`, in which the command `host` does `action`.
fn during(
    tcl: &mut Interp,
    script: &str,
    action: impl Fn(&mut Interp) -> TclResult + 'static,
) -> TclResult {
    tcl.define_command("host", move |tcl, _| action(tcl));
    tcl.eval(script)
}

fn set(tcl: &mut Interp, name: &str, value: &str, flags: VarFlags) -> TclResult {
    tcl.set(name, None, value.into(), flags)
}

fn link(tcl: &mut Interp, level: &str, source: &str, dest: &str, flags: VarFlags) -> TclResult {
    tcl.up_var(level, source, None, dest, flags).map(|()| Value::empty())
}

#[track_caller]
fn gives(outcome: TclResult, expected: &str) {
    assert_eq!(outcome.unwrap(), expected);
}

#[track_caller]
fn fails<T: Debug>(outcome: TclResult<T>, message: &str) {
    assert_eq!(outcome.unwrap_err().value, message);
}

#[test]
fn set_creates_then_changes_and_returns_the_new_value() {
    check("", |tcl| {
        for value in ["one", "two", "a \"b\" {c [d] $e \\ \n\0 é 😀"] {
            gives(set(tcl, "x", value, NONE), value);
            gives(tcl.eval("set x"), value);
        }
    });
}

#[test]
fn set_returns_what_a_write_trace_left() {
    check("trace add variable x write {apply {args {set ::x [string toupper $::x]}}}", |tcl| {
        gives(set(tcl, "x", "quiet", NONE), "QUIET");
    });
}

#[test]
fn set_fails_on_a_whole_array_and_on_an_element_of_a_scalar() {
    check("set a(k) 1; set s 1", |tcl| {
        fails(set(tcl, "a", "2", NONE), "can't set \"a\": variable is array");
        fails(set(tcl, "s(k)", "2", NONE), "can't set \"s(k)\": variable isn't array");
    });
}

#[test]
fn get_returns_the_value_after_read_traces() {
    check("set x old; trace add variable x read {apply {args {set ::x fresh}}}", |tcl| {
        gives(tcl.get("x", None, NONE), "fresh");
    });
}

#[test]
fn get_fails_where_there_is_no_value() {
    check("set a(k) 1; set s 1", |tcl| {
        fails(tcl.get("x", None, NONE), "can't read \"x\": no such variable");
        fails(tcl.get("a(z)", None, NONE), "can't read \"a(z)\": no such element in array");
        fails(tcl.get("a", None, NONE), "can't read \"a\": variable is array");
        fails(tcl.get("s", Some("k"), NONE), "can't read \"s(k)\": variable isn't array");
    });
}

#[test]
fn a_value_that_was_got_does_not_change_with_its_variable() {
    check("set x start", |tcl| {
        let got = tcl.get("x", None, NONE);
        gives(set(tcl, "x", "ed", APPEND), "started");
        gives(got, "start");
    });
}

#[test]
fn unset_removes_a_variable_and_fails_when_there_is_none() {
    check("set x 1", |tcl| {
        tcl.unset("x", None, NONE).unwrap();
        fails(tcl.get("x", None, NONE), "can't read \"x\": no such variable");
        fails(tcl.unset("x", None, NONE), "can't unset \"x\": no such variable");
    });
}

#[test]
fn unset_of_an_element_leaves_the_array_and_of_an_array_removes_it_all() {
    check("array set a {j 1 k 2}; array set b {j 1}", |tcl| {
        tcl.unset("a(j)", None, NONE).unwrap();
        tcl.unset("a", Some("k"), NONE).unwrap();
        tcl.unset("b", None, NONE).unwrap();
        gives(tcl.eval("list [array exists a] [array size a] [info exists b]"), "1 0 0");
    });
}

#[test]
fn an_index_runs_from_the_first_parenthesis_to_a_final_one() {
    check("", |tcl| {
        for name in ["a(b(c) d)", "a()", "s(b", "s)", "s(b)c"] {
            set(tcl, name, "1", NONE).unwrap();
        }
        gives(tcl.eval("lsort [array names a]"), "{} {b(c) d}");
        gives(tcl.eval("lsort [info globals s*]"), "s(b s(b)c s)");
    });
}

#[test]
fn a_name_can_come_in_two_parts_with_any_index() {
    check("", |tcl| {
        tcl.set("a", Some(") ("), "1".into(), NONE).unwrap();
        tcl.set("a", Some(""), "2".into(), NONE).unwrap();
        gives(tcl.get("a() ()", None, NONE), "1");
        gives(tcl.get("a()", None, NONE), "2");
    });
}

#[test]
fn the_name_of_an_element_cannot_take_an_index() {
    check("set a(j) 1", |tcl| {
        let message = |verb| format!("can't {verb} \"a(j)(k)\": variable isn't array");
        fails(tcl.set("a(j)", Some("k"), "1".into(), NONE), &message("set"));
        fails(tcl.get("a(j)", Some("k"), NONE), &message("read"));
        fails(tcl.unset("a(j)", Some("k"), NONE), &message("unset"));
    });
}

#[test]
fn a_name_can_have_qualifiers() {
    check("namespace eval shop {}", |tcl| {
        tcl.set("shop::stock", Some("apple"), "5".into(), NONE).unwrap();
        gives(tcl.get("::shop::stock(apple)", None, NONE), "5");
        fails(set(tcl, "no::x", "1", NONE), "can't set \"no::x\": parent namespace doesn't exist");
    });
}

const SCOPES: &str = "
    set x global
    set onlyGlobal 1
    namespace eval shop {variable x namespace}
    proc shop::p {} {
        set x local
        list [host] [info exists x] [info exists ::shop::x] [info exists ::x]
    }";

#[test]
fn in_a_proc_the_flags_choose_the_variable_to_get_set_and_unset() {
    for (flags, expected) in [
        (NONE, "local! 0 1 1"),
        (GLOBAL, "global! 1 1 0"),
        (NAMESPACE, "namespace! 1 0 1"),
        (GLOBAL | NAMESPACE, "namespace! 1 0 1"),
    ] {
        let use_x = move |tcl: &mut Interp| {
            set(tcl, "x", "!", flags | APPEND)?;
            let value = tcl.get("x", None, flags);
            tcl.unset("x", None, flags).and(value)
        };
        check(SCOPES, |tcl| gives(during(tcl, "shop::p", use_x), expected));
    }
}

#[test]
fn a_proc_does_not_see_globals() {
    check(SCOPES, |tcl| {
        let outcome = during(tcl, "shop::p", |tcl| tcl.get("onlyGlobal", None, NONE));
        fails(outcome, "can't read \"onlyGlobal\": no such variable");
    });
}

#[test]
fn outside_a_proc_the_namespace_comes_first_and_then_in_8_6_the_global_one() {
    check(SCOPES, |tcl| {
        let mut get =
            |name| during(tcl, "namespace eval shop host", move |tcl| tcl.get(name, None, NONE));
        gives(get("x"), "namespace");
        assert_eq!(get("onlyGlobal").is_ok(), tcl.dialect() == Dialect::Tcl86);
    });
}

#[test]
fn namespace_only_ignores_the_global_namespace_unless_it_is_the_current_one() {
    check(SCOPES, |tcl| {
        let get = |tcl: &mut Interp| tcl.get("onlyGlobal", None, NAMESPACE);
        let inside = during(tcl, "namespace eval shop host", get);
        fails(inside, "can't read \"onlyGlobal\": no such variable");
        gives(get(tcl), "1");
    });
}

#[test]
fn a_failure_changes_the_result_only_with_leave_err_msg() {
    let calls: [fn(&mut Interp, VarFlags) -> Exception; 3] = [
        |tcl, flags| tcl.get("x", None, flags).unwrap_err(),
        |tcl, flags| set(tcl, "a", "1", flags).unwrap_err(),
        |tcl, flags| tcl.unset("x", None, flags).unwrap_err(),
    ];
    for call in calls {
        check("set a(k) before", |tcl| {
            call(tcl, NONE);
            assert_eq!(*tcl.result(), "before");
            let error = call(tcl, LEAVE);
            assert_eq!(*tcl.result(), error.value);
        });
    }
}

#[test]
fn a_success_keeps_the_result_even_through_a_trace() {
    check("trace add variable x {read write unset} {list other}; list before", |tcl| {
        set(tcl, "x", "1", LEAVE).unwrap();
        tcl.get("x", None, LEAVE).unwrap();
        tcl.unset("x", None, LEAVE).unwrap();
        assert_eq!(*tcl.result(), "before");
    });
}

#[test]
fn append_adds_to_a_value_and_is_ignored_when_there_is_none() {
    check("", |tcl| {
        gives(set(tcl, "x", "a", APPEND), "a");
        gives(set(tcl, "x", "b c", APPEND), "ab c");
    });
}

#[test]
fn only_set_uses_append_and_list_element() {
    check("set x {a b}", |tcl| {
        gives(tcl.get("x", None, APPEND | ELEMENT), "a b");
        tcl.unset("x", None, APPEND | ELEMENT).unwrap();
        gives(tcl.eval("info exists x"), "0");
    });
}

#[test]
fn list_element_alone_sets_a_list_of_one() {
    check("set x old", |tcl| gives(set(tcl, "x", "a b", ELEMENT), "{a b}"));
}

#[test]
fn list_element_puts_a_space_before_all_but_the_first() {
    check("set x {}", |tcl| {
        gives(set(tcl, "x", "a b", APPEND | ELEMENT), "{a b}");
        gives(set(tcl, "x", "", APPEND | ELEMENT), "{a b} {}");
        gives(set(tcl, "fresh", "{", APPEND | ELEMENT), "\\{");
    });
}

#[test]
fn list_element_appends_only_to_a_valid_list() {
    check("", |tcl| {
        for (value, open) in [("{", "brace"), ("a {", "brace"), ("a \"b", "quote")] {
            set(tcl, "x", value, NONE).unwrap();
            fails(set(tcl, "x", "c", APPEND | ELEMENT), &format!("unmatched open {open} in list"));
            gives(tcl.get("x", None, NONE), value);
        }
    });
}

#[test]
fn up_var_takes_every_form_of_level() {
    let nested = "
        set x global
        proc outer {} {set x outer; list [inner] $x $::x}
        proc inner {} {set x inner; host; append alias !; return $x}";
    for (level, expected) in [
        ("0", "inner! outer global"),
        ("1", "inner outer! global"),
        ("2", "inner outer global!"),
        ("#0", "inner outer global!"),
        ("#1", "inner outer! global"),
    ] {
        check(nested, |tcl| {
            gives(during(tcl, "outer", move |tcl| link(tcl, level, "x", "alias", NONE)), expected);
        });
    }
}

#[test]
fn up_var_links_to_an_element_named_in_one_part_or_two() {
    check("set a(24) old", |tcl| {
        link(tcl, "#0", "a(24)", "one", NONE).unwrap();
        tcl.up_var("#0", "a", Some("24"), "two", NONE).unwrap();
        gives(tcl.eval("set one new; list $two $a(24)"), "new new");
    });
}

#[test]
fn the_flags_of_up_var_say_where_the_link_goes() {
    let setup = "
        set source 1
        namespace eval shop {}
        proc shop::p {} {
            host
            list [info exists alias] [info exists ::shop::alias] [info exists ::alias]
        }";
    for (flags, expected) in [(NONE, "1 0 0"), (NAMESPACE, "0 1 0"), (GLOBAL, "0 0 1")] {
        let make = move |tcl: &mut Interp| link(tcl, "#0", "source", "alias", flags);
        check(setup, |tcl| gives(during(tcl, "shop::p", make), expected));
    }
}

#[test]
fn outside_a_proc_the_link_goes_in_the_current_namespace() {
    check("set source 1", |tcl| {
        let make = |tcl: &mut Interp| link(tcl, "#0", "source", "alias", NONE);
        during(tcl, "namespace eval shop host", make).unwrap();
        gives(tcl.eval("list $::shop::alias [info exists ::alias]"), "1 0");
    });
}

#[test]
fn a_link_needs_no_source_and_outlives_its_unset() {
    check("", |tcl| {
        link(tcl, "#0", "source", "alias", NONE).unwrap();
        gives(tcl.eval("info exists source"), "0");
        gives(tcl.eval("set alias 1; unset source; set alias 2; set source"), "2");
    });
}

#[test]
fn a_link_can_be_given_another_source() {
    check("set a 1; set b 2", |tcl| {
        link(tcl, "#0", "a", "alias", NONE).unwrap();
        link(tcl, "#0", "b", "alias", NONE).unwrap();
        gives(tcl.eval("list $alias $a"), "2 1");
    });
}

#[test]
fn a_failed_up_var_always_leaves_its_message() {
    let element = "bad variable name \"a(k)\": \
        can't create a scalar variable that looks like an array element";
    check("set taken 1", |tcl| {
        for (level, dest, message) in [
            ("#0", "taken", "variable \"taken\" already exists"),
            ("#0", "a(k)", element),
            ("3", "alias", "bad level \"3\""),
        ] {
            fails(link(tcl, level, "source", dest, NONE), message);
            assert_eq!(*tcl.result(), message);
        }
    });
}

#[test]
fn a_host_trace_hears_the_names_as_used_until_it_is_removed() {
    check("proc p {} {upvar 1 a b; unset b(k)}", |tcl| {
        let heard = Rc::new(RefCell::new(Vec::new()));
        let (log, ops) = (Rc::clone(&heard), TraceOps::WRITE | TraceOps::UNSET);
        let trace = tcl.trace("a", None, ops, NONE, move |_, name, op| {
            log.borrow_mut().push(format!("{} {name}", op.word()));
            Ok(())
        });
        tcl.eval("set a(k) 1; set a(k); p").unwrap();
        tcl.remove_trace(trace.unwrap());
        tcl.eval("set a(k) 2").unwrap();
        assert_eq!(*heard.borrow(), ["write a(k)", "unset b(k)"]);
    });
}

#[test]
fn a_host_trace_can_change_the_value_or_fail_the_write() {
    check("", |tcl| {
        let shout = tcl.trace("x", None, TraceOps::WRITE, NONE, |tcl, _, _| {
            match tcl.get("x", None, GLOBAL)?.to_string() {
                text if text.is_empty() => Err(Exception::error("say something")),
                text => set(tcl, "x", &text.to_uppercase(), GLOBAL).map(drop),
            }
        });
        shout.unwrap();
        gives(tcl.eval("set x quiet"), "QUIET");
        fails(tcl.eval("set x {}"), "can't set \"x\": say something");
    });
}

#[test]
fn a_host_command_that_re_enters_without_end_gets_the_nesting_error() {
    // A build without optimisation has far larger stack frames than any that ships.
    let thread = std::thread::Builder::new().stack_size(64 << 20).spawn(|| {
        check("", |tcl| {
            let outcome = during(tcl, "host", |tcl| tcl.eval("host"));
            fails(outcome, "too many nested evaluations (infinite loop?)");
            gives(tcl.eval("info level"), "0");
        });
    });
    thread.unwrap().join().unwrap();
}
