//! How a script ended, as `catch` and the handler of background errors are told it.

use crate::base::exception::{Exception, TclResult, code, put_option};
use crate::base::value::Value;
use crate::interp::Interp;

impl Interp {
    /// The dictionary that `catch` gives for the outcome of the script that has just ended.
    pub(crate) fn options_of(&self, outcome: &TclResult) -> Value {
        let (mut options, status, level) = match outcome {
            Ok(_) => (self.return_options.clone(), code::OK, 0),
            Err(raised) => (raised.options.clone(), raised.final_code, raised.level),
        };
        let mut add = |key: &str, value: Value| put_option(&mut options, key.into(), value);
        add("-code", i64::from(status).into());
        add("-level", i64::from(level).into());
        if let (Err(error), code::ERROR) = (outcome, status) {
            if level == 0 {
                add("-errorstack", error.error_stack.clone().into());
            }
            add("-errorcode", error.error_code());
            if level == 0 || error.error_info.is_some() {
                add("-errorinfo", error.error_info().into());
                add("-errorline", i64::from(error.error_line).into());
            }
        }
        options.into_iter().flat_map(|(key, value)| [key, value]).collect()
    }

    /// Queues an error for when the event loop is next idle.
    pub(crate) fn report_in_background(&mut self, exception: Exception) {
        self.publish_error(&exception);
        let entry = [exception.value.clone(), self.options_of(&Err(exception))];
        let events = &mut self.state.events;
        events.errors.queue.push_back((self.member.id, entry));
        events.errors.before.get_or_insert(events.next_id);
    }
}
