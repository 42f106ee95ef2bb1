//! How classes and objects are related: walking those relations, and changing them.

use super::{Class, Definer, ObjectId, Objects};
use crate::base::budget::work;
use crate::base::exception::TclResult;
use crate::interp::Interp;
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// The work of visiting one class.
const VISIT: usize = 20;

impl Interp {
    /// Visits each class by every way that leads to it from `start`: first its mixins, then the
    /// class, then its superclasses. `visit` is told whether the way was through a mixin, and
    /// returns the state to go on to the superclasses with, or `None` to leave them out.
    pub(super) fn walk_classes<S: Copy>(
        &mut self,
        start: &[(ObjectId, bool)],
        state: S,
        mut visit: impl FnMut(ObjectId, &Class, bool, S) -> Option<S>,
    ) -> TclResult<()> {
        let mut pending: Vec<_> =
            start.iter().rev().map(|&(id, mixed)| (id, mixed, state, false)).collect();
        while let Some((id, mixed, state, had_mixins)) = pending.pop() {
            self.charge(VISIT)?;
            self.check_running()?;
            let class = self.objects.class(id);
            if !had_mixins && !class.members.mixins.is_empty() {
                pending.push((id, mixed, state, true));
                let mixins = class.members.mixins.iter().rev();
                pending.extend(mixins.map(|&mixin| (mixin, true, state, false)));
            } else if let Some(state) = visit(id, class, mixed, state) {
                let superclasses = class.superclasses.iter().rev();
                pending.extend(superclasses.map(|&parent| (parent, mixed, state, false)));
            }
        }
        Ok(())
    }

    /// The classes that `start` draws on, each once, in the order that a walk first meets them.
    pub(crate) fn ancestry(&mut self, start: &[ObjectId]) -> TclResult<Vec<ObjectId>> {
        let start: Vec<_> = start.iter().map(|&id| (id, false)).collect();
        let (mut seen, mut all) = (FxHashSet::default(), Vec::new());
        self.walk_classes(&start, (), |id, _, _, ()| seen.insert(id.0).then(|| all.push(id)))?;
        Ok(all)
    }

    /// What `select` finds in the classes of an object, in the order that their methods would run.
    pub(crate) fn specific_first<T>(
        &mut self,
        object: ObjectId,
        select: impl Fn(&Class) -> Option<T>,
    ) -> TclResult<Vec<T>> {
        let order =
            self.ordered(&self.roots(Definer::Object(object)), |class| select(class).is_some())?;
        Ok(order.into_iter().filter_map(|id| select(self.objects.class(id))).collect())
    }

    /// The wanted classes, with those that mixins lead to first and each as late as it can be.
    pub(super) fn ordered(
        &mut self,
        start: &[(ObjectId, bool)],
        wanted: impl Fn(&Class) -> bool,
    ) -> TclResult<Vec<ObjectId>> {
        let mut found = Found::default();
        self.walk_classes(start, (), |id, class, mixed, ()| {
            if wanted(class) {
                found.add(Definer::Class(id), mixed);
            }
            Some(())
        })?;
        Ok(found.in_order().into_iter().map(Definer::id).collect())
    }

    /// Whether `class` is `ancestor`, or inherits from it, or mixes it in.
    pub(crate) fn descends_from(&mut self, class: ObjectId, ancestor: ObjectId) -> TclResult<bool> {
        // Most classes have one superclass and no mixin.
        let mut class = class;
        while class != ancestor {
            self.charge(1)?;
            let Class { superclasses, members, .. } = self.objects.class(class);
            class = match (&superclasses[..], &members.mixins[..]) {
                ([], []) => return Ok(false),
                (&[only], []) => only,
                _ => return Ok(self.ancestry(&[class])?.contains(&ancestor)),
            };
        }
        Ok(true)
    }

    /// Whether the class of an object, or one of its mixins, descends from `class`.
    pub(crate) fn is_instance(&mut self, object: ObjectId, class: ObjectId) -> TclResult<bool> {
        for own in self.objects.classes_of(object) {
            if self.descends_from(own, class)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// `oo::object`, or for a class of classes, `oo::class`.
    pub(crate) fn default_superclass(&mut self, class: ObjectId) -> TclResult<ObjectId> {
        let is_metaclass =
            class != ObjectId::CLASS && self.descends_from(class, ObjectId::CLASS)?;
        Ok(if is_metaclass { ObjectId::CLASS } else { ObjectId::ROOT })
    }

    pub(crate) fn set_mixins(&mut self, definer: Definer, mixins: Vec<ObjectId>) {
        let id = definer.id();
        let (place, own_class) = (self.objects[id].place, self.objects[id].class);
        for old in self.objects.members(definer).mixins.clone() {
            match (definer, self.objects.relatives_mut(old)) {
                (Definer::Class(_), Some(old)) => old.mixed_into.retain(|&user| user != id),
                (_, Some(old)) => {
                    work::note(old.instances.len());
                    old.instances.retain(|&(key, user)| user != id || key == place)
                }
                _ => {}
            }
        }
        for &new in &mixins {
            let key = self.next_serial();
            match (definer, self.objects.relatives_mut(new)) {
                (Definer::Class(_), Some(class)) => class.mixed_into.push(id),
                (_, Some(class)) if new != own_class => class.instances.push_back((key, id)),
                _ => {}
            }
        }
        self.objects.change(definer, |members| members.mixins = mixins);
    }

    /// Makes an object an instance of `class` and of no other.
    pub(crate) fn join_class(&mut self, id: ObjectId, class: ObjectId) {
        self.objects.leave_class(id);
        let place = self.next_serial();
        if let Some(class) = self.objects.relatives_mut(class) {
            class.instances.push_back((place, id));
        }
        let object = &mut self.objects[id];
        (object.class, object.place) = (class, place);
        if object.own.is_some() {
            self.objects.change(Definer::Object(id), |_| {});
        }
    }
}

impl Objects {
    pub fn set_superclasses(&mut self, id: ObjectId, superclasses: Vec<ObjectId>) {
        let Some(class) = self.class_mut(id) else {
            return;
        };
        for old in std::mem::replace(&mut class.superclasses, superclasses.clone()) {
            if let Some(Class { subclasses, .. }) = self.relatives_mut(old)
                && let Some(position) = subclasses.iter().rposition(|&subclass| subclass == id)
            {
                subclasses.remove(position);
            }
        }
        for new in superclasses {
            if let Some(class) = self.relatives_mut(new) {
                class.subclasses.push(id);
            }
        }
    }

    pub fn make_class(&mut self, id: ObjectId) {
        self[id].as_class = Some(Rc::default());
        if id != ObjectId::ROOT {
            self.set_superclasses(id, vec![ObjectId::ROOT]);
        }
    }

    /// The mixins of an object, then its class.
    pub fn classes_of(&self, id: ObjectId) -> Vec<ObjectId> {
        [&self.members(Definer::Object(id)).mixins[..], &[self[id].class]].concat()
    }

    pub(super) fn leave_class(&mut self, id: ObjectId) {
        let (class, place) = (self[id].class, self[id].place);
        if place != 0
            && let Some(Class { instances, .. }) = self.relatives_mut(class)
            && let Ok(position) = instances.binary_search_by_key(&place, |entry| entry.0)
        {
            work::note(position.min(instances.len() - position) / 8);
            instances.remove(position);
        }
    }
}

/// Those that a walk reached through a mixin, then the others.
#[derive(Default)]
pub(super) struct Found([Vec<Definer>; 2]);

impl Found {
    pub fn add(&mut self, definer: Definer, mixed: bool) {
        self.0[usize::from(!mixed)].push(definer);
    }

    /// One that was reached more than once comes as late as it can.
    pub fn in_order(self) -> Vec<Definer> {
        let mut seen = FxHashSet::default();
        let latest_first = self.0.into_iter().flatten().rev();
        let mut all: Vec<_> = latest_first
            .filter(|definer| match definer {
                Definer::Class(id) => seen.insert(id.0),
                Definer::Object(_) => true,
            })
            .collect();
        all.reverse();
        all
    }
}
