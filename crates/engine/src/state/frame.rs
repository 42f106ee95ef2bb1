//! Call frames.

use crate::base::budget::work;
use crate::base::collections::table::Table;
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::namespaces::{Life, NamespaceId};
use crate::state::objects::Activity;
use crate::state::variables::{Locals, VarId};
use std::rc::Rc;

#[derive(Clone, Default)]
pub struct Frame {
    /// Never given to another frame of the same run. The main global frame's is zero.
    pub serial: u64,
    pub kind: FrameKind,
    /// What `info level` says there. Under `uplevel` two frames can have the same.
    pub level: u32,
    /// The index of the frame that `upvar 1` reaches.
    pub caller: usize,
    pub namespace: NamespaceId,
    /// The command that made it, as `info level 0` gives it.
    pub words: Vec<Value>,
    pub(crate) locals: Option<Rc<Locals>>,
    pub(crate) slot_base: usize,
    /// Locals whose names the compiler did not see.
    pub(crate) extras: Option<Box<Table<VarId>>>,
    /// The command that `tailcall` wants run in its place.
    pub(crate) tailcall: Option<Value>,
    pub(crate) activity: Option<Rc<Activity>>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum FrameKind {
    #[default]
    Global,
    Proc,
    Lambda,
    /// Also a constructor or a destructor.
    Method,
    /// Also the script of `my eval`, `oo::define` or `oo::objdefine`.
    Namespace,
}

impl Frame {
    /// Unqualified names mean its own variables, not its namespace's.
    pub fn has_locals(&self) -> bool {
        self.locals.is_some()
    }

    /// The names of its arguments.
    pub fn parameters(&self) -> &[Value] {
        self.locals.as_ref().map_or(&[], |locals| &locals.names[..locals.parameters])
    }
}

impl Interp {
    /// The frame that names are resolved in.
    pub(crate) fn frame(&self) -> &Frame {
        &self.thread.frames[self.thread.current]
    }

    /// Returns the new frame's serial.
    pub(crate) fn push_frame(
        &mut self,
        kind: FrameKind,
        namespace: NamespaceId,
        words: Vec<Value>,
        locals: Option<Rc<Locals>>,
    ) -> u64 {
        let serial = self.next_serial();
        let level = self.frame().level + 1;
        let thread = &mut self.thread;
        let slot_base = thread.slots.len();
        if let Some(locals) = &locals {
            work::note(locals.names.len());
            thread.slots.resize(slot_base + locals.names.len(), None);
        }
        let caller = std::mem::replace(&mut thread.current, thread.frames.len());
        thread.frames.push(Frame {
            serial,
            kind,
            level,
            caller,
            namespace,
            words,
            locals,
            slot_base,
            ..Frame::default()
        });
        if namespace != NamespaceId::GLOBAL {
            self.namespaces[namespace].frames += 1;
        }
        serial
    }

    /// Pops the last frame. Its locals' unset traces run in the caller's.
    pub(crate) fn pop_frame(&mut self) {
        let Some(frame) = self.thread.frames.pop() else {
            return;
        };
        self.thread.current = frame.caller;
        if let Some(extras) = frame.extras {
            // One may be a link to another, which must not free it out of turn.
            extras.values().for_each(|id| self.hold(id));
            extras.values().for_each(|id| self.destroy_local(id));
            extras.values().for_each(|id| self.release(id));
        }
        for slot in frame.slot_base..self.thread.slots.len() {
            if let Some(id) = self.thread.slots[slot] {
                self.destroy_local(id);
            }
        }
        self.thread.slots.truncate(frame.slot_base);
        self.recycle(frame.words);
        if frame.namespace != NamespaceId::GLOBAL {
            let namespace = &mut self.namespaces[frame.namespace];
            namespace.frames -= 1;
            if namespace.frames == 0 && namespace.life == Life::Doomed {
                self.delete_namespace(frame.namespace);
            }
        }
    }
}
