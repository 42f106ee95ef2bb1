//! Generates the TypeScript twin of this crate's data and the timeline's, and fails when the
//! committed one is stale.

use std::{collections::BTreeMap, env, fs, path::Path};

use tclscope_timeline::data::*;
use ts_rs::{TS, TypeVisitor};

use super::{Review, ReviewRequest};

const UPDATE: &str = "UPDATE_TYPES=1 cargo test -p tclscope-review --lib";

#[test]
fn generated_types_are_current() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../web/src/generated/data.ts");
    let generated = generate();
    if env::var_os("UPDATE_TYPES").is_some() {
        fs::write(&path, &generated).unwrap();
    }
    let committed = fs::read_to_string(&path).unwrap();
    assert!(committed == generated, "data.ts is stale: run `{UPDATE}`");
}

fn generate() -> String {
    let mut declarations = Declarations::default();
    declarations.visit::<(Snapshot, Link, Moment, View, Preview, History)>();
    declarations.visit::<(RunRequest, RunSummary, DepthProfile, Motion, WrittenText)>();
    declarations.visit::<(Firing, LogOp, FiringFilter, OutputLine)>();
    declarations.visit::<(ReviewRequest, Review)>();
    let body: String = declarations.0.into_values().collect();
    format!("// Generated from crates/{{timeline,review}}/src/data by `{UPDATE}`.\n{body}")
}

#[derive(Default)]
struct Declarations(BTreeMap<String, String>);

impl TypeVisitor for Declarations {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        T::visit_generics(self);
        if T::output_path().is_none() || self.0.contains_key(&T::ident()) {
            return;
        }
        let docs = T::docs().unwrap_or_default();
        let mut declaration = format!("\n{docs}export {}\n", T::decl());
        if T::ident() == "Variable" {
            let fields = declaration.trim_end_matches([';', '\n']);
            declaration = format!("{fields} & {};\n", VARIABLE_FIELDS_BY_KIND);
        }
        self.0.insert(T::ident(), declaration.replace(" \n", "\n"));
        T::visit_dependencies(self);
    }
}
