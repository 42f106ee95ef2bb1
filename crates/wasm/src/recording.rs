//! A recorded run, as the worker and `record` use it.

use js_sys::{Date, Function, Map};
use tclscope_timeline as timeline;
use wasm_bindgen::prelude::*;

use crate::convert::{JsResult, from_js, to_js};
use crate::files::{FileSource, log_of};
use crate::grown::{GrownLists, MOST_BYTES};

#[wasm_bindgen]
pub struct Recording(timeline::Recording, GrownLists);

#[wasm_bindgen]
impl Recording {
    #[wasm_bindgen(constructor)]
    pub fn new(
        #[wasm_bindgen(unchecked_param_type = "data.RunRequest")] request: JsValue,
        files: Option<FileSource>,
    ) -> JsResult<Recording> {
        let mut request: timeline::data::RunRequest = from_js(request)?;
        request.project.files = log_of(files);
        Ok(Self(timeline::Recording::new(request), GrownLists::default()))
    }

    /// Returns whether the run has ended.
    pub fn advance(&mut self, milliseconds: f64) -> bool {
        self.0.advance(slice(milliseconds))
    }

    pub fn stop(&mut self) {
        self.0.stop();
    }

    #[wasm_bindgen(js_name = onOverrun)]
    pub fn on_overrun(
        &self,
        #[wasm_bindgen(unchecked_param_type = "(steps: number, stop: data.StopPoint) => void")]
        report: Function,
    ) {
        self.0.on_overrun(move |steps, stop| {
            // The run goes on whether or not anyone could be told.
            let _ = report.call2(&JsValue::NULL, &steps.into(), &to_js(&stop));
        });
    }

    pub fn steps(&self) -> u32 {
        self.0.steps()
    }

    #[wasm_bindgen(unchecked_return_type = "data.RunSummary")]
    pub fn summary(&self) -> JsValue {
        to_js(&self.0.summary())
    }

    #[wasm_bindgen(unchecked_return_type = "data.Moment")]
    pub fn moment(&self, step: u32, view: JsValue) -> JsResult {
        Ok(to_js(&self.0.moment(step, &from_js(view)?)))
    }

    #[wasm_bindgen(unchecked_return_type = "data.Snapshot")]
    pub fn snapshot(&self, step: u32) -> JsValue {
        to_js(&self.0.snapshot(step))
    }

    /// As `snapshot`, but the values of long lists go into `texts`, under their variables' ids.
    #[wasm_bindgen(js_name = snapshotApart, unchecked_return_type = "data.Snapshot")]
    pub fn snapshot_apart(&mut self, step: u32, texts: &Map) -> JsValue {
        let (Self(recording, lists), mut bytes_left) = (self, MOST_BYTES);
        to_js(&recording.snapshot_without(step, &mut |id, value| {
            lists.text_of(value, &mut bytes_left).map(|text| texts.set(&id.into(), &text)).is_some()
        }))
    }

    #[wasm_bindgen(js_name = fullValue, unchecked_return_type = "string | null")]
    pub fn full_value(&self, step: u32, id: u32) -> JsValue {
        to_js(&self.0.full_value(step, id))
    }

    #[wasm_bindgen(js_name = writtenText, unchecked_return_type = "data.WrittenText | null")]
    pub fn written_text(&self, step: u32, name: &str) -> JsValue {
        to_js(&self.0.written_text(step, name))
    }

    #[wasm_bindgen(js_name = move, unchecked_return_type = "number | null")]
    pub fn motion(&self, step: u32, motion: JsValue, enters_libraries: Option<bool>) -> JsResult {
        Ok(to_js(&self.0.motion(step, from_js(motion)?, enters_libraries == Some(true))))
    }

    #[wasm_bindgen(js_name = runOfLine, unchecked_return_type = "number | null")]
    pub fn run_of_line(
        &self,
        step: u32,
        line: u32,
        forward: bool,
        file: Option<String>,
    ) -> JsValue {
        to_js(&self.0.run_of_line(step, line, forward, file.as_deref()))
    }

    #[wasm_bindgen(js_name = stepAtCaret)]
    pub fn step_at_caret(&self, offset: u32, near: Option<u32>, file: Option<String>) -> u32 {
        self.0.step_at_caret(offset, near, file.as_deref())
    }

    #[wasm_bindgen(js_name = findBookmark, unchecked_return_type = "number | null")]
    pub fn find_bookmark(&self, bookmark: JsValue) -> JsResult {
        Ok(to_js(&self.0.find_bookmark(from_js(bookmark)?)))
    }

    #[wasm_bindgen(js_name = depthProfile, unchecked_return_type = "data.DepthProfile")]
    pub fn depth_profile(&self, buckets: u32) -> JsValue {
        to_js(&self.0.depth_profile(buckets))
    }

    #[wasm_bindgen(js_name = traceLog, unchecked_return_type = "data.Page<data.Firing<data.LogOp>>")]
    pub fn trace_log(&self, filter: JsValue, from: u32, count: u32) -> JsResult {
        Ok(to_js(&self.0.trace_log(&from_js(filter)?, from, count)))
    }

    #[wasm_bindgen(unchecked_return_type = "data.Page<data.OutputLine>")]
    pub fn output(&self, from: u32, count: u32) -> JsValue {
        to_js(&self.0.output(from, count))
    }

    #[wasm_bindgen(js_name = outputText)]
    pub fn output_text(&self) -> String {
        self.0.output_text()
    }

    #[wasm_bindgen(unchecked_return_type = "data.Preview | null")]
    pub fn preview(
        &self,
        step: u32,
        frame: Option<u32>,
        action: JsValue,
        view: JsValue,
    ) -> JsResult {
        Ok(to_js(&self.0.preview(step, frame, &from_js(action)?, &from_js(view)?)))
    }

    /// Undefined when time runs out. Asking again goes on from there.
    #[wasm_bindgen(unchecked_return_type = "data.History | null | undefined")]
    pub fn history(&self, step: u32, id: u32, from: u32, count: u32, milliseconds: f64) -> JsValue {
        let history = self.0.history(step, id, from, count, slice(milliseconds));
        history.map_or(JsValue::UNDEFINED, |history| to_js(&history))
    }

    #[wasm_bindgen(js_name = stepsSearched)]
    pub fn steps_searched(&self) -> u32 {
        self.0.steps_searched()
    }
}

/// Says whether there is time left. A clock that is set back ends the slice too.
pub(crate) fn slice(milliseconds: f64) -> impl Fn() -> bool {
    let start = Date::now();
    move || (0.0..milliseconds).contains(&(Date::now() - start))
}
