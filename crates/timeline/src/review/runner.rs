//! Running a script afresh, a little at a time, with someone watching.

use std::cell::{RefCell, RefMut};
use std::rc::Rc;

use tclscope_engine::{
    Exception, Fact, Firing, Halt, Interp, Observer, Progress, SkipReason, Step, TclResult, Value,
    on_host_account,
};

use crate::data::ReviewRequest;
use crate::recording::default_limits;
use crate::source::SCRIPT;

const STEPS_BETWEEN_PAUSES: u64 = 256;
/// What a watcher may spend on one piece of news. The script pays for any more, so that the limit on
/// work also ends a run that is very costly to watch.
const FREE_WORK: u64 = 10_000;

pub(crate) trait Watcher: 'static {
    /// Whether it is told of facts and of every step. If not, the run is at full speed.
    const IS_CLOSE: bool = true;

    fn fact(&mut self, _interp: &Interp, _fact: &Fact) {}
    fn step(&mut self, _interp: &Interp, _step: &Step) {}
    fn trace_returned(&mut self, _interp: &Interp, _firing: &Firing, _outcome: &TclResult) {}
    fn trace_skipped(&mut self, _reason: SkipReason) {}
    fn printed(&mut self, _text: &str) {}
}

impl Watcher for () {
    const IS_CLOSE: bool = false;
}

pub(crate) enum End {
    Ok,
    Error(Exception),
    /// It passed the limit with this message, or else the last step that was asked for.
    Cut(Option<String>),
}

pub(crate) struct Runner<W> {
    pub interp: Interp,
    pub end: Option<End>,
    relay: Rc<Relay<W>>,
}

impl<W: Watcher> Runner<W> {
    pub fn new(request: &ReviewRequest, watcher: W) -> Self {
        let mut interp = Interp::new(request.dialect.into());
        interp.set_limits(request.limits.or(default_limits()));
        if request.carry_on {
            interp.carry_on();
        }
        let relay = Rc::new(Relay {
            watcher: RefCell::new(watcher),
            output: RefCell::default(),
            last_step: request.steps.into(),
        });
        let listener = Rc::clone(&relay);
        interp.set_output(move |_, text| {
            listener.output.borrow_mut().push_str(text);
            listener.tell(|watcher| watcher.printed(text));
            true
        });
        interp.set_observer(Some(relay.clone()));
        interp.set_detail(W::IS_CLOSE);
        interp.begin(&Value::script(&request.source, SCRIPT));
        Self { interp, end: (request.steps == 0).then_some(End::Cut(None)), relay }
    }

    /// Runs to the next pause. Returns whether the run has ended.
    pub fn advance(&mut self) -> bool {
        if self.end.is_none()
            && let Progress::Finished(outcome) = self.interp.resume()
        {
            self.end = Some(match outcome.map_err(|error| (error.halt(), error)) {
                Ok(_) | Err((Some(Halt::Exit(0)), _)) => End::Ok,
                Err((Some(Halt::Limit(_)), error)) => End::Cut(Some(error.value.to_string())),
                Err((Some(Halt::Stopped), _)) => End::Cut(None),
                Err((_, error)) => End::Error(error),
            });
        }
        self.end.is_some()
    }

    pub fn watcher(&self) -> RefMut<'_, W> {
        self.relay.watcher.borrow_mut()
    }

    pub fn take_output(&self) -> String {
        self.relay.output.take()
    }

    pub fn error(&self) -> Option<&Exception> {
        match &self.end {
            Some(End::Error(error)) => Some(error),
            _ => None,
        }
    }

    pub fn is_cut(&self) -> bool {
        matches!(self.end, Some(End::Cut(_)))
    }

    /// The message of the limit that ended the run.
    pub fn limit(&self) -> Option<&str> {
        match &self.end {
            Some(End::Cut(limit)) => limit.as_deref(),
            _ => None,
        }
    }
}

struct Relay<W> {
    watcher: RefCell<W>,
    output: RefCell<String>,
    last_step: u64,
}

impl<W: Watcher> Relay<W> {
    /// The script does not pay for being watched, so it gets as far as it does in a plain run.
    fn tell(&self, news: impl FnOnce(&mut W)) {
        if W::IS_CLOSE {
            on_host_account(FREE_WORK, || news(&mut self.watcher.borrow_mut()));
        }
    }
}

impl<W: Watcher> Observer for Relay<W> {
    fn step(&self, interp: &mut Interp, step: &Step) {
        self.tell(|watcher| watcher.step(interp, step));
        let steps = interp.steps();
        if steps >= self.last_step {
            interp.stop();
        } else if steps.is_multiple_of(STEPS_BETWEEN_PAUSES) {
            interp.request_pause();
        } else if !W::IS_CLOSE {
            let pause = steps.next_multiple_of(STEPS_BETWEEN_PAUSES);
            interp.ignore_steps_before(pause.min(self.last_step));
        }
    }

    fn trace_returned(&self, interp: &Interp, firing: &Firing, outcome: &TclResult) {
        self.tell(|watcher| watcher.trace_returned(interp, firing, outcome));
    }

    fn trace_skipped(&self, _: &Interp, _: &Firing, reason: SkipReason) {
        self.tell(|watcher| watcher.trace_skipped(reason));
    }

    fn fact(&self, interp: &Interp, fact: &Fact) {
        self.tell(|watcher| watcher.fact(interp, fact));
    }
}
