//! The boundary between the Tcl engine and JavaScript. It only converts.

mod convert;
mod files;
mod grown;
mod interp;
mod recording;
mod reviewer;

use tclscope_timeline::data::Dialect;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(typescript_custom_section)]
const IMPORTS: &str = r#"
import type * as data from "../src/generated/data.js";
import type * as host from "../src/api/boundary.js";
"#;

/// A panic would otherwise reach JavaScript as a bare "unreachable".
#[wasm_bindgen(start)]
fn report_panics() {
    std::panic::set_hook(Box::new(|panic| wasm_bindgen::throw_str(&panic.to_string())));
}

#[wasm_bindgen(js_name = isComplete)]
pub fn is_complete(script: &str) -> bool {
    tclscope_engine::is_complete(script, Dialect::default().into())
}
