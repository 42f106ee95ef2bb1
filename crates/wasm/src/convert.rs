//! Plain data, to and from JavaScript values.

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::prelude::*;

pub(crate) type JsResult<T = JsValue> = Result<T, JsValue>;

/// `None` becomes `null`.
pub(crate) fn to_js(data: &impl Serialize) -> JsValue {
    data.serialize(&Serializer::json_compatible()).expect("plain data has a JavaScript form")
}

/// Fails with a `TypeError`, which tells the caller that the engine is still sound.
pub(crate) fn from_js<T: DeserializeOwned>(value: JsValue) -> JsResult<T> {
    serde_wasm_bindgen::from_value(value)
        .map_err(|error| js_sys::TypeError::new(&error.to_string()).into())
}
