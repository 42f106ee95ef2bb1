//! Files and standard input that JavaScript supplies when a script asks for them.

use std::rc::Rc;

use serde::Deserialize;
use tclscope_engine::{self as engine, InputLog, on_host_account};
use wasm_bindgen::prelude::*;

use crate::convert::from_js;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(typescript_type = "host.FileSource")]
    pub type FileSource;

    #[wasm_bindgen(method, catch, js_name = list)]
    fn listing(this: &FileSource, path: &str) -> Result<JsValue, JsValue>;

    #[wasm_bindgen(method, catch, js_name = read)]
    fn bytes(this: &FileSource, path: &str) -> Result<Vec<u8>, JsValue>;

    #[wasm_bindgen(method, catch, js_name = readScript)]
    fn script(this: &FileSource, path: &str) -> Result<String, JsValue>;

    #[wasm_bindgen(typescript_type = "host.Input")]
    pub type Input;

    #[wasm_bindgen(method, catch)]
    fn next(this: &Input) -> Result<Vec<u8>, JsValue>;
}

pub(crate) fn log_of(files: Option<FileSource>) -> Option<Rc<InputLog>> {
    files.map(InputLog::new)
}

#[derive(Deserialize)]
struct Listed {
    name: String,
    size: Option<f64>,
    modified: Option<f64>,
    link: Option<String>,
}

impl engine::FileSource for FileSource {
    fn list(&self, path: &str) -> Vec<engine::Listed> {
        let all: Vec<Listed> = self.listing(path).and_then(from_js).unwrap_or_default();
        let converted = |Listed { name, size, modified, link }| engine::Listed {
            name,
            size: size.map(|size| size as u64),
            modified: modified.map(|seconds| seconds as i64),
            link,
        };
        all.into_iter().map(converted).collect()
    }

    fn read(&self, path: &str) -> Result<Vec<u8>, String> {
        self.bytes(path).map_err(message_of)
    }

    fn read_script(&self, path: &str) -> Result<String, String> {
        self.script(path).map_err(message_of)
    }
}

/// Only an interpreter that is never cloned has one, so each piece is asked for once.
impl engine::StandardInput for Input {
    fn piece(&self, _: usize) -> Option<Rc<[u8]>> {
        Some(on_host_account(u64::MAX, || self.next().unwrap_or_default().into()))
    }
}

fn message_of(thrown: JsValue) -> String {
    thrown.dyn_into::<js_sys::Error>().map_or("I/O error".into(), |error| error.message().into())
}
