//! The texts of lists that grew during a run.
//!
//! Every later checkpoint shares such a list's earlier state, and JavaScript joins two strings
//! without copying either. So each stretch is printed and converted once, however many snapshots
//! hold it.

use js_sys::JsString;
use tclscope_engine::Value;

/// A list that was shared more often than this was shared by its script, and is printed afresh.
const MOST_STRETCHES: usize = 4096;
/// A list whose first stretch is longer than this is printed afresh too. That stretch may be a copy
/// that only one replay has, so no later snapshot would reuse its text.
const LONGEST_START: usize = 4096;

/// The engine stores U+D800 as this, and so on upwards.
const FIRST_STORED_SURROGATE: char = '\u{10F800}';

/// For one text, and for what one snapshot may print here.
pub(crate) const MOST_BYTES: usize = 16 << 20;

/// Earlier states of lists, with their texts.
#[derive(Default)]
pub(crate) struct GrownLists(Vec<(Value, JsString)>);

impl GrownLists {
    /// Returns `None` for a value that has no stretches worth sharing. All that it prints counts
    /// against `bytes_left`, and once something does not fit, nothing more is tried.
    pub fn text_of(&mut self, value: &Value, bytes_left: &mut usize) -> Option<JsString> {
        let mut earlier = value.before_growth().filter(|_| *bytes_left > 0)?;
        let mut append = |text: &JsString, print: &dyn Fn(usize) -> Option<String>| {
            let room = std::mem::take(bytes_left);
            let more = print(room.min(MOST_BYTES.checked_sub(text.length() as usize)?))?;
            // Only the texts in the snapshot itself get their lone surrogates back.
            if !more.is_ascii() && more.contains(|stored| stored >= FIRST_STORED_SURROGATE) {
                return None;
            }
            *bytes_left = room.saturating_sub(more.len());
            Some(text.concat(&more.into()))
        };
        let mut unknown = Vec::new();
        let mut text = loop {
            if let Some((_, text)) = self.0.iter().find(|(known, _)| known.is_same(&earlier)) {
                break text.clone();
            }
            match earlier.before_growth() {
                Some(_) if unknown.len() == MOST_STRETCHES => return None,
                Some(next) => unknown.push(std::mem::replace(&mut earlier, next)),
                None if earlier.list_len().ok()? > LONGEST_START => return None,
                None => {
                    let start = Value::from(earlier.list().ok()?.to_vec());
                    let whole = |(text, is_cut): (String, bool)| (!is_cut).then_some(text);
                    break append(&JsString::from(""), &|bytes| whole(start.preview(bytes)))?;
                }
            }
        };
        if self.0.len() + unknown.len() > MOST_STRETCHES {
            self.0.clear();
        }
        for list in unknown.into_iter().rev() {
            text = append(&text, &|bytes| list.growth_text(bytes))?;
            self.0.push((list, text.clone()));
        }
        append(&text, &|bytes| value.growth_text(bytes))
    }
}
