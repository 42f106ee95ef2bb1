//! What channels do that tclsh cannot be asked about: clones, limits, and a person's typing.

use std::cell::RefCell;
use std::rc::Rc;
use tclscope_engine::{Dialect, Halt, Interp, Limit, Limits, StandardInput, Value};

fn result(tcl: &mut Interp, script: &str) -> String {
    tcl.eval(script).unwrap_or_else(|error| panic!("{}", error.error_info())).to_string()
}

fn failure(script: &str) -> String {
    Interp::new(Dialect::Tcl86).eval(script).unwrap_err().value.to_string()
}

fn output_of(tcl: &mut Interp) -> Rc<RefCell<String>> {
    let output = Rc::new(RefCell::new(String::new()));
    let sink = Rc::clone(&output);
    tcl.set_output(move |_, text| {
        sink.borrow_mut().push_str(text);
        true
    });
    output
}

/// The lines that a person has typed so far.
struct Typed(&'static [&'static str]);

impl StandardInput for Typed {
    fn piece(&self, number: usize) -> Option<Rc<[u8]>> {
        self.0.get(number).map(|line| line.as_bytes().into())
    }

    fn is_typed(&self) -> bool {
        true
    }
}

fn typing(lines: &'static [&'static str]) -> Interp {
    let mut tcl = Interp::new(Dialect::Tcl86);
    tcl.set_input(Rc::new(Typed(lines)));
    tcl
}

#[test]
fn a_clone_does_not_see_later_writes_or_reads() {
    let mut tcl = typing(&["one\ntwo\n"]);
    result(&mut tcl, "set f [open a w+]; puts $f old; flush $f; puts $f held");
    let mut earlier = tcl.clone();
    result(&mut tcl, "seek $f 0; puts $f NEW; close $f; gets stdin");
    assert_eq!(result(&mut earlier, "read [open a]"), "old\n");
    assert_eq!(result(&mut earlier, "seek $f 0; read $f"), "old\nheld\n");
    assert_eq!(result(&mut earlier, "gets stdin"), "one");
    assert_eq!(result(&mut tcl, "list [read [open a]] [gets stdin]"), "{NEW\nheld\n} two");
}

#[test]
fn names_are_those_of_unix() {
    let script = "set a [open a w]; set b [open a]; close $a; list $a $b [open a] [chan pipe]";
    assert_eq!(result(&mut Interp::new(Dialect::Tcl90), script), "file3 file4 file3 {file5 file6}");
    assert_eq!(failure("while 1 {open a w}"), "couldn't open \"a\": too many open files");
}

#[test]
fn huge_writes_end_at_a_limit() {
    let forever = "proc h {method args} {
        if {$method eq {initialize}} {return {initialize finalize watch read}}
        string repeat x 4096
    }";
    for script in [
        "set f [open a w]; seek $f 1000000000; puts $f x; flush $f",
        "chan truncate [open a w] 1000000000",
        "set f [open a w]; while 1 {puts $f [string repeat x 100000]}",
        "lassign [chan pipe] r w; fconfigure $w -blocking 0; while 1 {puts $w [string repeat x 100000]}",
        "gets [chan create read h]",
        "read [chan create read h]",
        "fcopy [chan create read h] [open a w]",
    ] {
        let mut tcl = Interp::new(Dialect::Tcl86);
        result(&mut tcl, forever);
        tcl.set_limits(Limits { memory_bytes: 2 << 20, ..Limits::default() });
        let halt = tcl.eval(script).unwrap_err().halt();
        assert_eq!(halt, Some(Halt::Limit(Limit::Memory)), "{script}");
        assert!(tcl.held_bytes() < 8 << 20, "{script} holds {}", tcl.held_bytes());
    }
}

#[test]
fn the_farthest_seek_costs_nothing_and_cannot_be_written_at() {
    let seek = "set f [open a w+]; seek $f 0x7fffffffffffffff";
    assert_eq!(result(&mut Interp::new(Dialect::Tcl86), &format!("{seek}; read $f")), "");
    let written = failure(&format!("{seek}; puts $f x; flush $f"));
    assert_eq!(written, "error flushing \"file3\": file too large");
    let moved = failure(&format!("{seek}; seek $f 1 current"));
    assert_eq!(moved, "error during seek on \"file3\": invalid argument");
}

#[test]
fn a_callback_that_takes_no_step_ends_at_the_step_limit() {
    let mut tcl = Interp::new(Dialect::Tcl86);
    tcl.set_limits(Limits { steps: 1000, ..Limits::default() });
    let error = tcl.eval("fileevent stdout writable #; vwait forever").unwrap_err();
    assert_eq!(error.halt(), Some(Halt::Limit(Limit::Steps)));
}

#[test]
fn a_wait_on_a_pipe_that_nothing_can_end_is_an_error() {
    let pipe = "lassign [chan pipe] r w";
    assert_eq!(failure(&format!("{pipe}; gets $r")), "error reading \"file3\": would wait forever");
    let flooded = failure(&format!("{pipe}; puts $w [string repeat x 100000]"));
    assert_eq!(flooded, "error writing \"file4\": would wait forever");
    let waited = failure(&format!("{pipe}; fileevent $r readable {{set x 1}}; vwait x"));
    assert_eq!(waited, "can't wait for variable \"x\": would wait forever");
}

#[test]
fn exit_and_the_host_flush_what_is_left() {
    let written = |tcl: &Interp| tcl.written_files()[0].size;
    let mut tcl = Interp::new(Dialect::Tcl86);
    result(&mut tcl, "puts [open a w] abc");
    let mut exiting = tcl.clone();
    assert_eq!(written(&tcl), 0);
    tcl.flush_channels();
    assert_eq!(exiting.eval("exit").unwrap_err().halt(), Some(Halt::Exit(0)));
    assert_eq!([written(&tcl), written(&exiting)], [4, 4]);
}

#[test]
fn the_console_gets_text_at_once_however_it_is_buffered_or_encoded() {
    let mut tcl = Interp::new(Dialect::Tcl86);
    let output = output_of(&mut tcl);
    let script = "fconfigure stdout -buffering full -translation binary
        puts -nonewline \\xC3; puts \\xA9; puts [open /dev/stdout w] b";
    result(&mut tcl, script);
    assert_eq!(*output.borrow(), "é\nb\n");
}

#[test]
fn a_file_takes_the_place_of_a_closed_stdout() {
    let script =
        "close stdout; set f [open a w]; puts hello; flush stdout; list $f [read [open a]]";
    assert_eq!(result(&mut Interp::new(Dialect::Tcl86), script), "stdout {hello\n}");
}

#[test]
fn a_run_stops_at_the_first_line_that_has_not_been_typed() {
    let mut tcl = typing(&["a\n"]);
    let error = tcl.eval("set first [gets stdin]; catch {gets stdin}").unwrap_err();
    assert_eq!(error.halt(), Some(Halt::Stopped));
    assert_eq!(result(&mut tcl, "set first"), "a");
    assert_eq!(result(&mut Interp::new(Dialect::Tcl86), "list [read stdin] [eof stdin]"), "{} 1");
}

#[test]
fn timers_run_while_a_person_types() {
    let script = "proc tick {} {lappend ::log tick; after 400 tick}; after 400 tick
        fileevent stdin readable {if {[gets stdin line] < 0} {set done 1} else {lappend log $line}}
        vwait done; set log";
    let log = result(&mut typing(&["a\n", "b\n", ""]), script);
    assert_eq!(log, "tick tick a tick tick b tick tick tick");
}

#[test]
fn a_loop_that_polls_gets_its_line() {
    let script = "fconfigure stdin -blocking 0; while {[gets stdin line] < 0} {}; set line";
    assert_eq!(result(&mut typing(&["a\n"]), script), "a");
}

#[test]
fn a_callback_of_a_channel_is_not_taken_for_a_timer() {
    let mut tcl = Interp::new(Dialect::Tcl86);
    tcl.define_command("running", |tcl, _| {
        let channel = tcl.running_channel_event().map(|event| event.channel.clone());
        Ok(Value::from(vec![tcl.running_events().len().into(), channel.unwrap_or_default()]))
    });
    let script = "fileevent stdout writable {fileevent stdout writable {}; lappend log [running]}
        after 0 {lappend log [running]; fileevent stderr writable {set inner [running]}; vwait inner
            fileevent stderr writable {}}
        update; lappend log $inner";
    assert_eq!(result(&mut tcl, script), "{0 stdout} {1 {}} {0 stderr}");
}

#[test]
fn carrying_on_passes_what_cannot_be_opened_and_all_use_of_it() {
    assert!(failure("open |ls").starts_with("\"open |\" is outside the sandbox"));
    let mut tcl = Interp::new(Dialect::Tcl86);
    tcl.carry_on();
    let script = "foreach f [list [open missing] [open no/folder w] [open |ls] [socket a 1]] {
            puts $f a; lappend log $f [gets $f line] [eof $f]; close $f
        }
        set log";
    assert_eq!(result(&mut tcl, script), ["{} -1 1"; 4].join(" "));
}
