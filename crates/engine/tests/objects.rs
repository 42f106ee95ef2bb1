//! What a host sees of TclOO: inspection, clones and limits.

use std::cell::RefCell;
use std::rc::Rc;
use tclscope_engine::{
    Dialect, Halt, Interp, Limit, Limits, LinkKind, MethodInfo, Observer, State, Step,
};

const CLASSES: &str = "
    oo::class create Account {variable balance unused; method add {n} {incr balance $n}}
    oo::class create Savings {superclass Account; method add {n} {next $n}}
    Savings create acct";

/// Each method that is entered, with the targets of its declared links.
#[derive(Default)]
struct Entries(RefCell<Vec<(MethodInfo, Vec<String>)>>);

impl Observer for Entries {
    fn step(&self, interp: &mut Interp, step: &Step) {
        let frame = interp.current_frame();
        if let (Step::Entered, Some(method)) = (step, interp.method_of(&interp.frames()[frame])) {
            let target = |id| match &interp.variable(id).state {
                State::Link(link) if matches!(link.kind, LinkKind::Declared) => {
                    Some(interp.variable_full_name(link.target))
                }
                _ => None,
            };
            let links = interp.frame_variables(frame).into_iter().filter_map(target).collect();
            self.0.borrow_mut().push((method, links));
        }
    }
}

#[test]
fn a_method_frame_is_described_and_linked_when_it_is_entered() {
    let mut tcl = Interp::new(Dialect::Tcl86);
    tcl.eval(CLASSES).unwrap();
    let entries = Rc::new(Entries::default());
    tcl.set_observer(Some(entries.clone()));
    tcl.eval("acct add 5").unwrap();

    let [(first, no_links), (second, links)] = &entries.0.take()[..] else {
        panic!("two methods run");
    };
    assert_eq!(
        [&first.object.name, &first.object.class, &first.name],
        ["::acct", "::Savings", "add"]
    );
    assert_eq!((first.class.clone(), first.is_next), (Some("::Savings".into()), false));
    assert_eq!((second.class.clone(), second.is_next), (Some("::Account".into()), true));
    assert!(no_links.is_empty());
    assert_eq!(links, &["::oo::Obj13::balance"]);
}

#[test]
fn clones_go_their_own_ways() {
    let mut original = Interp::new(Dialect::Tcl90);
    original.eval(CLASSES).unwrap();
    original.eval("acct add 1").unwrap();
    let mut clone = original.clone();
    clone.eval("oo::define Account method add {n} {incr balance -$n}").unwrap();

    assert_eq!(clone.eval("acct add 10").unwrap(), "-9");
    assert_eq!(original.eval("acct add 10").unwrap(), "11");
    assert_eq!(clone.eval("acct add 10").unwrap(), "-19");
    assert_eq!(clone.eval("Savings new").unwrap(), original.eval("Savings new").unwrap());
}

#[test]
fn a_hierarchy_with_too_many_ways_up_meets_the_step_limit() {
    let mut tcl = Interp::new(Dialect::Tcl86);
    tcl.set_limits(Limits { steps: 10_000, ..Limits::default() });
    let diamonds = "
        oo::class create C0
        for {set i 0} {$i < 60} {incr i} {
            oo::class create L$i [list superclass C$i]
            oo::class create R$i [list superclass C$i]
            oo::class create C[expr {$i + 1}] [list superclass L$i R$i]
        }
        C60 new";
    assert_eq!(tcl.eval(diamonds).unwrap_err().halt(), Some(Halt::Limit(Limit::Steps)));
}

#[test]
fn destroyed_objects_give_their_memory_back() {
    let mut tcl = Interp::new(Dialect::Tcl90);
    tcl.set_limits(Limits { memory_bytes: 1 << 20, ..Limits::default() });
    let churn = "
        oo::class create Box {variable x; constructor {} {set x 1}; method get {} {return $x}}
        Box create kept
        for {set i 0} {$i < 5000} {incr i} {[Box new] destroy}
        list [kept get] [info class instances Box]";
    assert_eq!(tcl.eval(churn).unwrap(), "1 ::kept");
}
