//! Runs a script from its start, in slices, and reports to a listener.

use std::cell::{RefCell, RefMut};
use std::rc::Rc;

use tclscope_engine::{
    Exception, Fact, Firing, Halt, Interp, Observer, Progress, SkipReason, Step, TclResult,
    on_host_account,
};
use tclscope_timeline::Start;

use crate::data::ReviewRequest;
use crate::hints::Script;

const STEPS_BETWEEN_PAUSES: u64 = 256;
/// The work that a listener may do for one report. The script pays for any more, so that the limit
/// on
/// work also ends a run that is very costly to watch.
const FREE_WORK: u64 = 10_000;

pub(crate) trait RunListener: 'static {
    /// Whether the listener is told of facts and of every step. If not, the script runs at full
    /// speed.
    const FOLLOWS_EVERY_STEP: bool = true;

    fn fact(&mut self, _interp: &Interp, _fact: &Fact) {}
    fn step(&mut self, _interp: &Interp, _step: &Step) {}
    fn trace_returned(&mut self, _interp: &Interp, _firing: &Firing, _outcome: &TclResult) {}
    fn trace_skipped(&mut self, _reason: SkipReason) {}
    fn printed(&mut self, _text: &str) {}
}

impl RunListener for () {
    const FOLLOWS_EVERY_STEP: bool = false;
}

pub(crate) enum End {
    Ok,
    Error(Exception),
    /// The run hit a limit, whose message this is, or with `None` reached the last step that was
    /// asked for.
    Cut(Option<String>),
}

pub(crate) struct Runner<W> {
    pub interp: Interp,
    pub end: Option<End>,
    adapter: Rc<ObserverAdapter<W>>,
}

impl<W: RunListener> Runner<W> {
    /// The files of `script` keep their positions, in whatever order this run reads them.
    pub fn new(request: &ReviewRequest, script: &Script, listener: W) -> Self {
        let ReviewRequest { project, dialect, limits, .. } = request;
        let Start { mut interp, setup, .. } = project.start(*dialect, limits.for_run(), |interp| {
            script
                .files()
                .for_each(|file| interp.add_script_file(&file.text, file.path.as_deref()));
            if request.carry_on {
                interp.carry_on();
            }
        });
        let adapter = Rc::new(ObserverAdapter {
            listener: RefCell::new(listener),
            output: RefCell::default(),
            last_step: request.steps.into(),
        });
        let listener = Rc::clone(&adapter);
        interp.set_output(move |_, text| {
            listener.output.borrow_mut().push_str(text);
            listener.tell(|listener| listener.printed(text));
            true
        });
        interp.set_observer(Some(adapter.clone()));
        interp.set_detail(W::FOLLOWS_EVERY_STEP);
        interp.begin_file(&request.source, project.name.as_deref());
        let end = setup.err().map(End::Error).or((request.steps == 0).then_some(End::Cut(None)));
        Self { interp, end, adapter }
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

    pub fn listener(&self) -> RefMut<'_, W> {
        self.adapter.listener.borrow_mut()
    }

    pub fn take_output(&self) -> String {
        self.adapter.output.take()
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

struct ObserverAdapter<W> {
    listener: RefCell<W>,
    output: RefCell<String>,
    last_step: u64,
}

impl<W: RunListener> ObserverAdapter<W> {
    /// The script does not pay for being watched, so it gets as far as it does in a plain run.
    fn tell(&self, news: impl FnOnce(&mut W)) {
        if W::FOLLOWS_EVERY_STEP {
            on_host_account(FREE_WORK, || news(&mut self.listener.borrow_mut()));
        }
    }
}

impl<W: RunListener> Observer for ObserverAdapter<W> {
    fn step(&self, interp: &mut Interp, step: &Step) {
        self.tell(|listener| listener.step(interp, step));
        let steps = interp.steps();
        if steps >= self.last_step {
            interp.stop();
        } else if steps.is_multiple_of(STEPS_BETWEEN_PAUSES) {
            interp.request_pause();
        } else if !W::FOLLOWS_EVERY_STEP {
            let pause = steps.next_multiple_of(STEPS_BETWEEN_PAUSES);
            interp.ignore_steps_before(pause.min(self.last_step));
        }
    }

    fn trace_returned(&self, interp: &Interp, firing: &Firing, outcome: &TclResult) {
        self.tell(|listener| listener.trace_returned(interp, firing, outcome));
    }

    fn trace_skipped(&self, _: &Interp, _: &Firing, reason: SkipReason) {
        self.tell(|listener| listener.trace_skipped(reason));
    }

    fn fact(&self, interp: &Interp, fact: &Fact) {
        self.tell(|listener| listener.fact(interp, fact));
    }
}
