//! Deleting an interpreter. As in tclsh, none of its traces and destructors run.

use super::InterpId;
use crate::base::budget::work;
use crate::interp::Interp;
use std::rc::Rc;

impl Interp {
    /// Takes away its name. One that is in use refuses further commands, and goes when it is left.
    pub(crate) fn delete_interpreter(&mut self, id: InterpId) {
        let Some(doomed) = self.find_interpreter_mut(id) else { return };
        doomed.member.restraints.is_deleted = true;
        doomed.update_guard();
        let (parent, name) = (doomed.member.parent, doomed.member.name.clone());
        if let Some(parent) = parent.and_then(|(parent, _)| self.find_interpreter_mut(parent)) {
            parent.member.children.remove_if(&name.text(), &|child| child == id);
        }
        self.dispose_if_unwanted(id);
    }

    /// Descendants form a queue, because they can be nested to any depth.
    pub(crate) fn dispose_if_unwanted(&mut self, id: InterpId) {
        let is_unwanted = |it: &Rc<Self>| it.member.restraints.is_deleted && it.member.visits == 0;
        if !self.family.parked.get(&id).is_some_and(is_unwanted) {
            return;
        }
        if let Some(queue) = &mut self.family.unwanted {
            return queue.push(id);
        }
        self.family.unwanted = Some(vec![id]);
        while let Some(id) = self.family.unwanted.as_mut().and_then(Vec::pop) {
            self.dispose(id);
        }
        self.family.unwanted = None;
    }

    fn dispose(&mut self, id: InterpId) {
        let Some(gone) = Rc::make_mut(&mut self.family.parked).remove(&id) else { return };
        self.state.events.forget(id);
        for channel in gone.state.channel_table.iter() {
            // There is no command left for an error to fail, and a halt stands by itself.
            let _ = self.release_channel(channel, id);
        }
        for alias in gone.member.aliases.values() {
            let target = gone.commands[alias].kind.foreign_target();
            if let Some(target) = target.and_then(|target| self.find_interpreter_mut(target)) {
                Rc::make_mut(&mut target.member.aliases_into).remove(&(id, alias));
            }
        }
        for child in gone.member.children.values() {
            self.delete_interpreter(child);
        }
        for &(owner, alias) in gone.member.aliases_into.iter() {
            work::note(100);
            self.visit(owner, |interp| interp.delete_command(alias));
        }
    }
}
