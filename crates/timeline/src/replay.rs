//! Running a stretch of a recorded run again, from a checkpoint.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use tclscope_engine::{
    CommandFiring, Exception, Fact, Firing, Interp, Observer, SkipReason, Step, TclResult,
};

use crate::Recording;
use crate::console::{EntryScheduler, Program, due};
use crate::data::ConsoleAction;
use crate::recording::Checkpoint;
use crate::replay_limits::{check_replay, limit_replay};

/// Is told, in detail, about the steps of a replay that it asked for.
pub(crate) trait ReplayListener: 'static {
    /// The state that the first of those steps starts from.
    fn start(&mut self, _interp: &Interp) {}
    fn fact(&mut self, _interp: &Interp, _fact: &Fact) {}
    fn step(&mut self, _interp: &Interp, _step: &Step) {}
    fn trace_skipped(&mut self, _interp: &Interp, _firing: &Firing, _reason: SkipReason) {}
    fn trace_failed(&mut self, _interp: &Interp, _firing: &Firing, _error: &Exception) {}
    fn command_trace_called(&mut self, _interp: &Interp, _firing: &CommandFiring) {}
    fn entry_began(&mut self) {}
    /// The next step stands for this action as a whole.
    fn entry_closing(&mut self, _action: &ConsoleAction) {}
    fn entry_ended(&mut self) {}
}

impl ReplayListener for () {}

impl Recording {
    /// The interpreter just after `step`.
    pub(crate) fn state_at(&self, step: u32) -> Interp {
        self.seek(step, step, ()).0
    }

    /// Goes to `step`, showing `listener` what happens after `since`, within the same part.
    pub(crate) fn seek<V: ReplayListener>(
        &self,
        since: u32,
        step: u32,
        listener: V,
    ) -> (Interp, V) {
        self.replay(self.checkpoints.before(step, since), since, step, listener)
    }

    /// The returned interpreter may be in the middle of a callback: it can be looked at, and can
    /// evaluate scripts, but cannot resume.
    pub(crate) fn replay<V: ReplayListener>(
        &self,
        from: &Checkpoint,
        since: u32,
        until: u32,
        mut listener: V,
    ) -> (Interp, V) {
        let mut head = from.clone();
        if head.step() >= until {
            return (head.interp, listener);
        }
        limit_replay(&mut head.interp);
        let is_listening = head.step() >= since;
        if is_listening {
            head.interp.set_detail(true);
            listener.start(&head.interp);
        }
        let replay = Rc::new(Replay {
            program: Rc::clone(&self.program),
            interruptions: self.tape().console.interruptions.clone(),
            since,
            until,
            is_listening: Cell::new(is_listening),
            listener: RefCell::new(Some(listener)),
            reached: RefCell::default(),
        });
        head.interp.set_observer(Some(replay.clone()));
        while self.program.play(&mut head, &*replay).is_none() {}
        head.interp.set_observer(None);
        check_replay(&mut head.interp, replay.reached.borrow().is_some());

        let mut interp = replay.reached.take().unwrap_or(head.interp);
        // An entry's last step stands for the state after it, when its frame is no longer chosen.
        if let Some(run) = self.tape().console.run_ending_at(until) {
            interp.set_current_frame(run.current_frame);
        }
        (interp, replay.listener.take().expect("only this takes the listener"))
    }
}

struct Replay<V> {
    program: Rc<Program>,
    interruptions: Vec<(u32, usize)>,
    since: u32,
    until: u32,
    is_listening: Cell<bool>,
    listener: RefCell<Option<V>>,
    reached: RefCell<Option<Interp>>,
}

impl<V: ReplayListener> Replay<V> {
    fn show(&self, tell: impl FnOnce(&mut V)) {
        if self.is_listening.get()
            && let Some(listener) = &mut *self.listener.borrow_mut()
        {
            tell(listener);
        }
    }
}

impl<V: ReplayListener> Observer for Replay<V> {
    fn step(&self, interp: &mut Interp, step: &Step) {
        let number = interp.steps() as u32;
        self.show(|listener| listener.step(interp, step));
        if number == self.until {
            self.reached.replace(Some(interp.clone()));
            self.is_listening.set(false);
            interp.set_detail(false);
            interp.stop();
            return;
        }
        if number == self.since {
            self.is_listening.set(true);
            interp.set_detail(true);
            self.show(|listener| listener.start(interp));
        }
        if self.interruptions.iter().any(|&(at, _)| at == number) {
            self.program.interrupt(interp, self);
        } else if !self.is_listening.get() {
            let stops =
                self.interruptions.iter().map(|&(at, _)| at).chain([self.since, self.until]);
            interp.ignore_steps_before(stops.filter(|&at| at > number).min().unwrap_or(0).into());
        }
    }

    fn trace_returned(&self, interp: &Interp, firing: &Firing, outcome: &TclResult) {
        if let Err(error) = outcome {
            self.show(|listener| listener.trace_failed(interp, firing, error));
        }
    }

    fn trace_skipped(&self, interp: &Interp, firing: &Firing, reason: SkipReason) {
        self.show(|listener| listener.trace_skipped(interp, firing, reason));
    }

    fn command_trace_called(&self, interp: &Interp, firing: &CommandFiring) {
        self.show(|listener| listener.command_trace_called(interp, firing));
    }

    fn fact(&self, interp: &Interp, fact: &Fact) {
        self.show(|listener| listener.fact(interp, fact));
    }
}

impl<V: ReplayListener> EntryScheduler for Replay<V> {
    fn due(&self, step: u32) -> Vec<usize> {
        due(&self.interruptions, step)
    }

    fn began(&self, _: &Interp, _: usize) {
        self.show(ReplayListener::entry_began);
    }

    fn closing(&self, action: &ConsoleAction) {
        self.show(|listener| listener.entry_closing(action));
    }

    fn ended(&self, _: &Interp, _: &TclResult, _: usize) {
        self.show(ReplayListener::entry_ended);
    }
}
