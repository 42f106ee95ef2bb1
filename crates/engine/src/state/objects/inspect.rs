//! Looking at objects. Nothing here runs a method or changes anything.

use super::{Definer, Stage};
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::frame::{Frame, FrameKind};
use crate::state::namespaces::NamespaceId;

/// Names are full ones. Those of a destroyed object or class are the last that it had.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ObjectInfo {
    pub name: Value,
    pub class: Value,
    pub is_class: bool,
    /// Only a method that is still running keeps its namespace.
    pub is_destroyed: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MethodInfo {
    pub object: ObjectInfo,
    /// As `self method` gives it, so it may be `<constructor>` or `<destructor>`.
    pub name: Value,
    /// The class that defines it. Missing for a method of the object's own.
    pub class: Option<Value>,
    pub is_filter: bool,
    /// An earlier implementation passed the call on, so it runs at that one's level.
    pub is_next: bool,
}

impl Interp {
    /// The object whose variables this namespace holds.
    pub fn object_of(&self, namespace: NamespaceId) -> Option<ObjectInfo> {
        let id = self.namespaces[namespace].object?;
        let object = &self.objects[id];
        Some(ObjectInfo {
            name: object.name.clone(),
            class: self.objects[object.class].name.clone(),
            is_class: self.objects.is_class(id),
            is_destroyed: object.stage == Stage::Gone,
        })
    }

    /// The method whose body a frame runs.
    pub fn method_of(&self, frame: &Frame) -> Option<MethodInfo> {
        let call = frame.invocation().filter(|_| frame.kind == FrameKind::Method)?;
        Some(MethodInfo {
            object: self.object_of(frame.namespace)?,
            name: call.method().name.clone(),
            class: match call.method().definer {
                Definer::Class(id) => Some(self.objects[id].name.clone()),
                Definer::Object(_) => None,
            },
            is_filter: call.entry().filter.is_some(),
            is_next: call.index > 0,
        })
    }
}
