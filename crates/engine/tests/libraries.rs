//! What a host can rely on when it gives a script libraries and files.

use std::cell::RefCell;
use std::rc::Rc;
use tclscope_engine::{
    DEFAULT_DIRECTORY, Dialect, FileSource, InputLog, Interp, Listed, Load, TextFiles, Value,
};

const FILES: [(&str, &str); 7] = [
    ("/lib/a/pkgIndex.tcl", "package ifneeded a 1 [list source $dir/a.tcl]"),
    ("/lib/a/a.tcl", "set fast [expr {![catch {package require tcllibc}]}]; package provide a 1"),
    ("/lib/c/pkgIndex.tcl", "package ifneeded c 1 [list load $dir/libc.so]"),
    ("/lib/gui-1.tm", "package require Tk; set went_on 1"),
    ("/lib/m-2.tm", "package require a; note"),
    ("/lib/tclIndex", "# Tcl autoload index file, version 2.0\nset auto_index(lazy) $::script"),
    ("data.txt", "abc"),
];

/// Notes each question that the engine asks.
struct Noted(TextFiles, Rc<RefCell<Vec<String>>>);

impl FileSource for Noted {
    fn list(&self, path: &str) -> Vec<Listed> {
        self.1.borrow_mut().push(format!("list {path}"));
        self.0.list(path)
    }

    fn read(&self, path: &str) -> Result<Vec<u8>, String> {
        self.read_script(path).map(String::into_bytes)
    }

    fn read_script(&self, path: &str) -> Result<String, String> {
        self.1.borrow_mut().push(format!("read {path}"));
        self.0.read_script(path)
    }
}

fn with_libraries() -> (Interp, Rc<RefCell<Vec<String>>>) {
    let (mut tcl, questions) = (Interp::new(Dialect::Tcl86), Rc::default());
    let files = Noted(TextFiles::new(FILES), Rc::clone(&questions));
    tcl.set_files(Some(InputLog::new(files)), DEFAULT_DIRECTORY);
    tcl.set_libraries(&["/lib"]);
    (tcl, questions)
}

#[test]
fn a_script_that_needs_no_library_asks_nothing() {
    let (mut tcl, questions) = with_libraries();
    let script = "package require Tcl; namespace import tcl::mathop::+; info library";
    assert_eq!(tcl.eval(script).unwrap(), "/lib");
    assert_eq!(*questions.borrow(), [""; 0]);
}

#[test]
fn looking_at_a_file_does_not_fetch_it() {
    let (mut tcl, questions) = with_libraries();
    let script =
        "file stat data.txt s; file mtime data.txt; file rename data.txt b; file size [glob *]";
    assert_eq!(tcl.eval(script).unwrap(), "3");
    assert!(questions.borrow().iter().all(|question| question.starts_with("list")));
}

#[test]
fn a_search_that_finds_no_index_takes_no_step() {
    let steps = |script: &str| {
        let mut tcl = Interp::new(Dialect::Tcl86);
        tcl.set_libraries(&["/nowhere"]);
        tcl.eval(script).unwrap();
        tcl.steps()
    };
    for script in ["catch missing", "catch {package require missing}"] {
        assert_eq!(steps(script), steps("catch {error x}"), "{script}");
    }
}

#[test]
fn a_load_lasts_until_the_command_that_needed_it_starts() {
    let (mut tcl, _) = with_libraries();
    let seen = Rc::new(RefCell::new(Vec::new()));
    let noted = Rc::clone(&seen);
    tcl.define_command("note", move |tcl, _| {
        let is_in_library = tcl.is_running_library_code();
        noted.borrow_mut().push((tcl.loads().to_vec(), is_in_library));
        Ok(Value::empty())
    });
    tcl.eval("set script {package require m; proc lazy {} note}; lazy").unwrap();
    let both = vec![Load::Command("lazy".into()), Load::Package("m".into())];
    assert_eq!(*seen.borrow(), [(both, true), (vec![], false)]);
}

#[test]
fn a_package_that_needs_compiled_code_says_so() {
    let (mut tcl, _) = with_libraries();
    let mut message = |script| tcl.eval(script).unwrap_err().value.to_string();
    let why = "needs compiled code, which cannot run here";
    assert_eq!(message("package require c"), format!("package c {why}"));
    assert_eq!(message("package require Itcl"), format!("can't find package Itcl: it {why}"));
    assert_eq!(message("package require tcllibc"), "can't find package tcllibc");
}

#[test]
fn carrying_on_does_not_mislead_a_library() {
    let (mut tcl, _) = with_libraries();
    tcl.carry_on();
    let script =
        "list [lmap name {a c gui Itcl} {package require $name}] $fast [info exists went_on]";
    assert_eq!(tcl.eval(script).unwrap(), "{1 {} {} {}} 0 0");
}

#[test]
fn a_child_has_the_libraries_unless_it_is_safe() {
    let (mut tcl, _) = with_libraries();
    assert_eq!(tcl.eval("[interp create] eval {package require a}").unwrap(), "1");
    let script = "[interp create -safe] eval {set auto_path /lib; package require a}";
    assert_eq!(tcl.eval(script).unwrap_err().value, "can't find package a");
}

/// Real tclsh cannot be asked, as the tests may run as root.
#[test]
fn permissions_are_enforced() {
    let (mut tcl, _) = with_libraries();
    let lock = "file mkdir ro shut; file copy data.txt ro
        foreach {name mode} {ro 0o555 shut 0 data.txt 0} {file attributes $name -permissions $mode}";
    tcl.eval(lock).unwrap();
    for script in [
        "open data.txt",
        "source data.txt",
        "file copy data.txt b",
        "open ro/new w",
        "file mkdir ro/new",
        "file delete ro/data.txt",
        "file rename ro/data.txt b",
        "cd shut",
    ] {
        let error = tcl.eval(script).unwrap_err();
        assert_eq!(error.error_code(), "POSIX EACCES {permission denied}", "{script}");
    }
    assert_eq!(tcl.eval("read [open ro/data.txt]").unwrap(), "abc");
}
