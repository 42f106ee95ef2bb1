//! The search for hints and for a difference between the dialects.

use tclscope_review as review;
use wasm_bindgen::prelude::*;

use crate::convert::{JsResult, from_js, to_js};
use crate::files::{FileSource, log_of};
use crate::recording::slice;

#[wasm_bindgen]
pub struct Reviewer(review::Reviewer);

#[wasm_bindgen]
impl Reviewer {
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "data.ReviewRequest")] request: JsValue,
        files: Option<FileSource>,
    ) -> JsResult<Reviewer> {
        let mut request: review::data::ReviewRequest = from_js(request)?;
        request.project.files = log_of(files);
        Ok(Self(review::Reviewer::new(request)))
    }

    /// Undefined when time runs out. Asking again goes on from there.
    #[wasm_bindgen(unchecked_return_type = "data.Review | undefined")]
    pub fn advance(&mut self, milliseconds: f64) -> JsValue {
        self.0.advance(slice(milliseconds)).map_or(JsValue::UNDEFINED, to_js)
    }
}
