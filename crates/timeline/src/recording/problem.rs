//! How a script ended.

use tclscope_engine::{Exception, Halt, Reason, Span, TclResult, Value, is_complete};

use super::{Ending, Recording};
use crate::data::{Outcome, Problem};
use crate::source::is_in_script;

/// An error's message can be any value, of any size.
const LONGEST_TEXT: usize = 100_000;
const WAITING: &str = "the script is waiting for input";

impl Recording {
    pub(super) fn ending_for(&self, outcome: &TclResult) -> Ending {
        let last = self.steps();
        let error = match outcome {
            Err(error) if error.halt() != Some(Halt::Exit(0)) => error,
            _ => {
                return Ending {
                    step: last,
                    outcome: Outcome::Ok,
                    problem: None,
                    lack: None,
                    unwound: Vec::new(),
                };
            }
        };
        let step = match error.halt() {
            // What was entered at the console at that step has run too, and comes after it.
            Some(Halt::Stopped) => {
                self.tape().console.steps_of(None, last).last().map_or(last, |steps| steps.end - 1)
            }
            _ => error.step.map_or(last, |step| last.min(step as u32)),
        };
        let spans: Vec<_> = match error.halt() {
            Some(_) => self.head.interp.halted_in().to_vec(),
            None => self.state_at(step).spans().collect(),
        };
        let spans: Vec<_> = spans.into_iter().filter(is_in_script).collect();
        self.recorder.tape.borrow_mut().index.cover(self.head.interp.script_files());
        for span in &spans {
            self.recorder.tape.borrow_mut().index.note_command(*span);
        }
        let is_waiting = error.halt() == Some(Halt::Stopped) && self.tape().is_waiting;
        let problem = Problem {
            message: if is_waiting { WAITING.to_owned() } else { shortened(&error.value) },
            error_code: shortened(&error.error_code()),
            error_info: shortened(&error.error_info().into()),
            step,
            range: spans.first().map(|span| self.program.source().range(span.start..span.end)),
            stopped: error.halt() == Some(Halt::Stopped),
        };
        Ending {
            step: last,
            outcome: self.outcome_of(error, spans.first()),
            problem: Some(problem),
            lack: self.program.project.lack(error),
            unwound: spans.iter().map(|span| span.start).collect(),
        }
    }

    fn outcome_of(&self, error: &Exception, span: Option<&Span>) -> Outcome {
        let is_unclosed = || {
            let source = self.program.source();
            let script = source.script_at(span.map_or(0, |span| span.start));
            matches!(error.reason(), Some(Reason::Unclosed))
                && !is_complete(&script.text, self.dialect.into())
        };
        match error.halt() {
            Some(Halt::Limit(_) | Halt::Stopped) => Outcome::Limit,
            None if is_unclosed() => Outcome::Incomplete,
            _ => Outcome::Error,
        }
    }
}

fn shortened(value: &Value) -> String {
    let (kept, is_cut) = value.preview(LONGEST_TEXT);
    if is_cut { format!("{kept}…") } else { kept }
}
