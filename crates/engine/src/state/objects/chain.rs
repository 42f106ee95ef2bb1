//! Call chains: which implementations a call goes through, and in what order.

use super::hierarchy::Found;
use super::{Class, Definer, Members, Method, ObjectId, Visibility};
use crate::base::collections::table::Table;
use crate::base::exception::TclResult;
use crate::base::value::{Epoch, Value, sort_names};
use crate::interp::Interp;
use std::cell::RefCell;
use std::rc::Rc;

pub(crate) struct Chain {
    /// Filters come first. It is empty if there is nothing to call.
    pub entries: Vec<Entry>,
    pub purpose: Purpose,
    pub access: Access,
    /// The state of the classes when it was made.
    pub epoch: Epoch,
}

#[derive(Clone)]
pub(crate) struct Entry {
    pub method: Rc<Method>,
    /// Who asked for it as a filter, if it is one.
    pub filter: Option<Definer>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Purpose {
    Method,
    /// The method was not found, so `unknown` is called in its place.
    Unknown,
    Constructor,
    Destructor,
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Access {
    /// The call is from outside, so the method must be exported.
    pub public: bool,
    /// The call comes from within a filter.
    pub unfiltered: bool,
    /// The caller's definer, if it has a private method of this name.
    pub private: Option<Definer>,
}

/// What a chain was asked for with. Its purpose may turn out to be `Unknown`.
type Request = (Purpose, Access);

/// Clones of an interpreter share it. A copy, which is about to differ, starts empty.
#[derive(Default)]
pub(crate) struct ChainCache(RefCell<Cached>);

#[derive(Default)]
struct Cached {
    epoch: Epoch,
    /// An index into `chains` for each method name.
    names: Table<u32>,
    chains: Vec<Vec<(Request, Rc<Chain>)>>,
}

impl ChainCache {
    fn get(&self, epoch: Epoch, name: &Value, request: Request) -> Option<Rc<Chain>> {
        let cached = Some(self.0.borrow()).filter(|cached| cached.epoch == epoch)?;
        let chains = &cached.chains[cached.names.get(&name.text())? as usize];
        chains.iter().find(|entry| entry.0 == request).map(|entry| Rc::clone(&entry.1))
    }

    fn put(&self, epoch: Epoch, name: &Value, request: Request, chain: Rc<Chain>) {
        /// An `unknown` method may be called by ever new names.
        const MOST_NAMES: usize = 1000;
        let cached = &mut *self.0.borrow_mut();
        if cached.epoch != epoch || cached.names.len() >= MOST_NAMES {
            *cached = Cached { epoch, ..Cached::default() };
        }
        let index = cached.names.get(&name.text()).unwrap_or_else(|| {
            cached.names.insert(name.clone(), cached.chains.len() as u32);
            cached.chains.push(Vec::new());
            cached.chains.len() as u32 - 1
        });
        cached.chains[index as usize].push((request, chain));
    }
}

impl Clone for ChainCache {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl Interp {
    /// The chain for a method of an object, or of any instance of a class.
    pub(crate) fn method_chain(
        &mut self,
        target: Definer,
        name: &Value,
        access: Access,
    ) -> TclResult<Rc<Chain>> {
        self.cached_chain(target, name, (Purpose::Method, access))
    }

    /// The chain of an object's constructors, destructors or `unknown` methods, without filters.
    pub(crate) fn special_chain(
        &mut self,
        object: ObjectId,
        purpose: Purpose,
        public: bool,
    ) -> TclResult<Rc<Chain>> {
        let target = match purpose {
            Purpose::Unknown => Definer::Object(object),
            _ => Definer::Class(self.objects[object].class),
        };
        self.cached_chain(
            target,
            &Value::empty(),
            (purpose, Access { public, ..Access::default() }),
        )
    }

    fn cached_chain(
        &mut self,
        target: Definer,
        name: &Value,
        request: Request,
    ) -> TclResult<Rc<Chain>> {
        let target = match target {
            Definer::Object(id) if self.objects[id].own.is_none() => {
                Definer::Class(self.objects[id].class)
            }
            _ => target,
        };
        let epoch = self.objects.epoch;
        if let Some(chain) = self.objects.members(target).chains.get(epoch, name, request) {
            return Ok(chain);
        }
        let chain = Rc::new(self.build_chain(target, name, request)?);
        self.objects.members(target).chains.put(epoch, name, request, Rc::clone(&chain));
        Ok(chain)
    }

    fn build_chain(&mut self, target: Definer, name: &Value, request: Request) -> TclResult<Chain> {
        let (mut purpose, access) = request;
        let (mut entries, mut methods) = (Vec::new(), Vec::new());
        match purpose {
            Purpose::Constructor => methods = self.specials(target, |class| &class.constructor)?,
            Purpose::Destructor => methods = self.specials(target, |class| &class.destructor)?,
            Purpose::Unknown => {}
            Purpose::Method => {
                let name = name.text();
                let private = access.private.map(|definer| self.objects.members(definer));
                methods
                    .extend(private.and_then(|members| members.methods.get(&name)?.method.clone()));
                methods.extend(self.implementations(target, &name, access.public)?);
                if !access.unfiltered {
                    entries = self.filters(target)?;
                }
                if methods.is_empty() {
                    purpose = Purpose::Unknown;
                }
            }
        }
        if purpose == Purpose::Unknown {
            methods = self.implementations(target, "unknown", false)?;
        }
        if methods.is_empty() {
            entries.clear();
        }
        entries.extend(methods.into_iter().map(|method| Entry { method, filter: None }));
        Ok(Chain { entries, purpose, access, epoch: self.objects.epoch })
    }

    fn specials(
        &mut self,
        target: Definer,
        select: fn(&Class) -> &Option<Rc<Method>>,
    ) -> TclResult<Vec<Rc<Method>>> {
        let order = self.ordered(&[(target.id(), false)], |class| select(class).is_some())?;
        Ok(order.into_iter().filter_map(|id| select(self.objects.class(id)).clone()).collect())
    }

    /// The first record of the name on each way up decides whether it is exported.
    fn implementations(
        &mut self,
        target: Definer,
        name: &str,
        mut must_be_exported: bool,
    ) -> TclResult<Vec<Rc<Method>>> {
        let visibility_in = |members: &Members| {
            Some(members.methods.get(name)?.visibility).filter(|&it| it != Visibility::Private)
        };
        let mut found = Found::default();
        let mut start = self.roots(target);
        if let Definer::Object(_) = target
            && let Some(visibility) = visibility_in(self.objects.members(target))
        {
            if !must_be_exported || visibility == Visibility::Exported {
                found.add(target, false);
                must_be_exported = false;
            } else if self.dialect.lets_mixins_answer_for_unexported() {
                start.pop();
            } else {
                start.clear();
            }
        }
        self.walk_classes(&start, must_be_exported, |id, class, mixed, must_be_exported| {
            let Some(visibility) = visibility_in(&class.members) else {
                return Some(must_be_exported);
            };
            if must_be_exported && visibility != Visibility::Exported {
                return None;
            }
            found.add(Definer::Class(id), mixed);
            Some(false)
        })?;
        let method = |definer| self.objects.members(definer).methods.get(name)?.method.clone();
        Ok(found.in_order().into_iter().filter_map(method).collect())
    }

    /// Those of the object's mixins, of the object, of its class's mixins, and of its class.
    fn filters(&mut self, target: Definer) -> TclResult<Vec<Entry>> {
        let mut groups: [Vec<(Value, Definer)>; 4] = Default::default();
        let named = |members: &Members, definer| {
            Vec::from_iter(members.filters.iter().map(|name| (name.clone(), definer)))
        };
        if let Definer::Object(_) = target {
            groups[1] = named(self.objects.members(target), target);
        }
        for root @ (_, is_mixin) in self.roots(target) {
            self.walk_classes(&[root], (), |id, class, mixed, ()| {
                let group = if is_mixin { 0 } else { 3 - usize::from(mixed) };
                groups[group].extend(named(&class.members, Definer::Class(id)));
                Some(())
            })?;
        }
        let (mut seen, mut entries) = (Table::<u32>::default(), Vec::new());
        for (name, definer) in groups.into_iter().flatten() {
            self.check_running()?;
            if seen.add(&name) {
                let methods = self.implementations(target, &name.text(), false)?.into_iter();
                entries.extend(methods.map(|method| Entry { method, filter: Some(definer) }));
            }
        }
        Ok(entries)
    }

    /// The classes that a search starts from, each with whether it is a mixin. The class is last.
    pub(super) fn roots(&self, target: Definer) -> Vec<(ObjectId, bool)> {
        let Definer::Object(id) = target else {
            return vec![(target.id(), false)];
        };
        let mixins = self.objects.members(target).mixins.iter().map(|&mixin| (mixin, true));
        mixins.chain([(self.objects[id].class, false)]).collect()
    }

    /// The names, sorted, of the methods that can be called on `target`. The private methods
    /// of `insider` are among them.
    pub(crate) fn method_names(
        &mut self,
        target: Definer,
        public: bool,
        insider: Option<Definer>,
    ) -> TclResult<Vec<Value>> {
        let mut classes: Vec<_> = self.roots(target).into_iter().map(|(id, _)| id).collect();
        classes.rotate_right(1);
        let own = matches!(target, Definer::Object(_)).then_some(target);
        let inherited = self.ancestry(&classes)?.into_iter().map(Definer::Class);
        // The first record of a name decides whether it is visible. Any may implement it.
        let (mut met, mut visible, mut implemented) = <(Table<u32>, Vec<_>, Table<u32>)>::default();
        for definer in own.into_iter().chain(inherited) {
            for (name, record) in self.objects.members(definer).methods.iter() {
                let is_visible = match record.visibility {
                    Visibility::Private if insider != Some(definer) => continue,
                    Visibility::Private => true,
                    visibility => met.add(name) && (!public || visibility == Visibility::Exported),
                };
                visible.extend(is_visible.then(|| name.clone()));
                if record.method.is_some() {
                    implemented.add(name);
                }
            }
        }
        visible.retain(|name| implemented.get(&name.text()).is_some());
        sort_names(&mut visible);
        visible.dedup();
        Ok(visible)
    }
}
