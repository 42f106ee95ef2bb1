//! Calls every command in the table on large arguments, and fails if one takes far longer than the
//! work that it pays for. Such a command could keep a script going long after its limit.
//!
//! Processor time is compared only with that of the other commands in the same run, and a slow call
//! is tried again, so neither the machine nor its load decides. `--nocapture` prints the dearest.

mod calls;

use std::cell::Cell;
use std::hint::black_box;
use std::time::Duration;

use crate::{Dialect, Halt, Interp, Limit, Limits, Value};
use calls::{Call, SET_UP, calls_of, command_table};

/// A call may take this many times as long for each unit as the median call does. The dearest
/// honest calls take about 14 times, and the measurement is noisy.
const TOLERANCE: f64 = 25.0;
/// A call that seems slower than this is tried again, and printed if it stays so.
const WORTH_A_LOOK: f64 = 6.0;
/// Stands for what any call costs, whatever its arguments.
const UNITS_PER_CALL: i64 = 1000;
/// It ends the calls that loop.
const BUDGET: i64 = 100_000;
const RETRIES: usize = 20;

#[test]
#[cfg_attr(debug_assertions, ignore = "needs optimised code: use --profile audit")]
fn every_command_pays_for_its_work() {
    // Once it has had a large block back, the C library stops handing freed memory to the system,
    // whose time for mapping it again would count against the commands that allocate.
    drop(black_box(vec![0_u8; 30 << 20]));
    let mut seen = Vec::new();
    let mut measured = Vec::new();
    for dialect in [Dialect::Tcl90, Dialect::Tcl86] {
        let mut tcl = prepared(dialect);
        tcl.define_command("pays_nothing", |_, words| {
            let turns = words.iter().map(|word| word.unpaid_text().len() * 20).sum::<usize>();
            (0..turns).for_each(|turn| _ = black_box(turn));
            Ok(Value::empty())
        });
        let mut commands = command_table(&tcl);
        commands.retain(|command| !seen.contains(command));
        for call in commands.iter().flat_map(|command| calls_of(&tcl, command)) {
            measured.push((cost_of(&tcl, &call), call, dialect));
        }
        seen.extend(commands);
        let underpaid = underpaid(&tcl, &mut measured, dialect);
        let (planted, real): (Vec<_>, Vec<_>) =
            underpaid.iter().partition(|line| line.contains("pays_nothing"));
        assert!(dialect == Dialect::Tcl86 || !planted.is_empty(), "the audit misses a cheat");
        assert!(real.is_empty(), "these calls do work that they do not pay for: {real:#?}");
    }
    for command in ["::lsort", "::tcl::string::map", "::package vcompare", "::trace vinfo"] {
        assert!(seen.iter().any(|seen| seen == command), "{command} was left out");
    }
}

/// These once ran for minutes. Each turn takes tens of microseconds or more, and must pay as much.
#[test]
fn costly_loops_run_out_of_work_in_few_turns() {
    let loops = [
        (r"regexp -nocase \[\\u0001-\\uffff\]$turns b", 30),
        ("format %.1000g 1e-300", 1000),
        ("interp delete [interp create]", 10_000),
        ("package vcompare $version $version", 50),
    ];
    for (command, most_turns) in loops {
        let mut tcl = Interp::new(Dialect::Tcl86);
        tcl.set_limits(Limits { steps: 100_000, ..Limits::default() });
        let script =
            format!("set version [string repeat 1. 20000]1; while {{[incr turns]}} {{{command}}}");
        assert_eq!(tcl.eval(&script).unwrap_err().halt(), Some(Halt::Limit(Limit::Steps)));
        let turns: u32 = tcl.eval("set turns").unwrap().text().parse().unwrap();
        assert!(turns <= most_turns, "{command} had {turns} turns");
    }
}

#[derive(Clone, Copy)]
struct Cost {
    time: Duration,
    units: i64,
}

impl Cost {
    fn nanoseconds_per_unit(self) -> f64 {
        self.time.as_nanos() as f64 / (self.units + UNITS_PER_CALL) as f64
    }
}

/// The calls of one dialect that stay too slow however often they are tried, the slowest first.
fn underpaid(
    tcl: &Interp,
    measured: &mut [(Cost, Call, Dialect)],
    dialect: Dialect,
) -> Vec<String> {
    let rate = |entry: &(Cost, Call, Dialect)| entry.0.nanoseconds_per_unit();
    measured.sort_by(|a, b| rate(b).total_cmp(&rate(a)));
    let large: Vec<_> = measured.iter().filter(|it| it.0.units > 10 * UNITS_PER_CALL).collect();
    let usual = rate(large[large.len() / 2]);
    println!("{} calls so far, of which the median takes {usual:.1} ns a unit", measured.len());
    let mut lines = Vec::new();
    for (cost, call, _) in measured.iter().filter(|entry| entry.2 == dialect) {
        let mut ratio = cost.nanoseconds_per_unit() / usual;
        for _ in 0..RETRIES {
            if ratio > WORTH_A_LOOK {
                ratio = ratio.min(cost_of(tcl, call).nanoseconds_per_unit() / usual);
            }
        }
        let line = format!("{ratio:.1} times the median: {}", call.script);
        if ratio > WORTH_A_LOOK && !line.contains("pays_nothing") {
            println!("{line}");
        }
        lines.extend((ratio > TOLERANCE).then_some(line));
    }
    lines
}

/// The worse of two calls in a row. The first meets plain texts, and the second what they became.
fn cost_of(prepared: &Interp, call: &Call) -> Cost {
    let mut tcl = prepared.clone();
    for (name, text) in call.arguments() {
        tcl.set_var(&name.into(), text.into()).expect("a plain variable");
    }
    let script = Value::from(&*call.script);
    let [first, second] = [(); 2].map(|()| {
        tcl.renew_budgets();
        tcl.meter.account.allow_work(BUDGET);
        let (steps, start) = (tcl.steps(), processor_time());
        let _ = tcl.metered(|tcl| tcl.eval_in(0, &script));
        let time = processor_time() - start;
        let for_steps = (tcl.steps() - steps) * crate::state::limits::WORK_PER_STEP;
        Cost { time, units: (BUDGET - tcl.meter.account.work_left()).max(for_steps as i64) }
    });
    if first.nanoseconds_per_unit() > second.nanoseconds_per_unit() { first } else { second }
}

fn prepared(dialect: Dialect) -> Interp {
    let mut tcl = Interp::new(dialect);
    // A pattern that holds a new number each time is never found in a cache.
    let count = Cell::new(0_i64);
    tcl.define_command("unique", move |_, _| Ok(count.replace(count.get() + 1).into()));
    tcl.eval(SET_UP).expect("the set-up runs");
    tcl.set_limits(Limits { steps: 500, ..Limits::default() });
    tcl
}

/// Leaves out the time in which other programs had the processor.
#[cfg(unix)]
fn processor_time() -> Duration {
    unsafe extern "C" {
        /// POSIX has it count microseconds.
        safe fn clock() -> std::ffi::c_long;
    }
    Duration::from_micros(clock() as u64)
}

/// Other systems count processor time too coarsely, so the time of day stands in for it.
#[cfg(not(unix))]
fn processor_time() -> Duration {
    static START: std::sync::LazyLock<std::time::Instant> =
        std::sync::LazyLock::new(std::time::Instant::now);
    START.elapsed()
}
