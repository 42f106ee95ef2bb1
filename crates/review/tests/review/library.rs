//! Ordinary code raises no hint: Tcllib's modules, each put to work by a driver in `library.txt`.
//!
//! A driver's title lists the module's files. They are pasted in front of it, so that their code is
//! part of the script, where hints are looked for. `(carry on)` is for one that loads files it can do without.

use tclscope_review::Reviewer;
use tclscope_review::data::{Dialect, ReviewRequest};

use super::{cases, marked, read, reference, request};

#[test]
fn tcllib_raises_no_hint() {
    let library = reference("TCLLIB");
    let mut wrong = String::new();
    let mut lines = 0;
    let drivers = cases(&read("library.txt"));
    for (title, driver, expected) in &drivers {
        let files = title.trim_end_matches(" (carry on)");
        let carry_on = files != title;
        let file = |path| {
            String::from_utf8_lossy(&std::fs::read(format!("{library}/{path}")).unwrap())
                .into_owned()
        };
        // A file may end itself with `return`.
        let modules = files.split(' ').map(|path| file(path).replace("\nreturn\n", "\n\n") + "\n");
        let source = modules.collect::<String>() + driver + "error {the driver has finished}";
        lines += source.lines().count();
        let review =
            Reviewer::whole(ReviewRequest { carry_on, ..request(&source, Dialect::Tcl86) });
        let end = review.stop.and_then(|stop| stop.error).map(|error| error.text);
        if end.as_deref() != Some("the driver has finished") {
            wrong += &format!("{files}: ended with {end:?}\n");
        }
        let told = |hint: &tclscope_review::data::Hint| {
            format!("{} {:?}", marked(&source, &hint.range), hint.mistake)
        };
        let found: Vec<_> = review.hints.iter().map(told).collect();
        if found != expected[usize::from(expected[0] == "nothing")..] {
            let lines: Vec<_> = review.hints.iter().map(|hint| hint.range.line).collect();
            wrong += &format!("{files}: on lines {lines:?}, {found:#?}\n");
        }
    }
    println!("{} drivers, {lines} lines", drivers.len());
    assert!(wrong.is_empty(), "{wrong}");
}
