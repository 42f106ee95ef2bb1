//! A snapshot and a picture, written as the same text: a line for each frame and each variable.

use tclscope_timeline::data::{
    Coroutine, CoroutineBox, Frame, FrameBox, Listing, Namespace, NamespaceBox, Picture, Row,
    Snapshot, Variable, VariableKind,
};

/// A picture cuts long names and values, so only this many characters of each are compared.
const COMPARED: usize = 48;

pub fn of_snapshot(state: &Snapshot) -> String {
    let mut outline = Outline::default();
    let children = state.children.as_deref().unwrap_or_default();
    let is_running = !children.iter().any(|child| child.running);
    outline.snapshot(&state.frames, &state.coroutines, &state.namespaces, is_running);
    for child in children {
        outline.text += &format!("interpreter {:?}\n", child.name);
        outline.snapshot(&child.frames, &child.coroutines, &child.namespaces, child.running);
    }
    outline.text
}

/// Also returns the keys of the lists that are folded.
pub fn of_picture(picture: &Picture) -> (String, Vec<String>) {
    let mut outline = Outline::default();
    outline.picture(&picture.frames, &picture.coroutines, &picture.namespaces);
    for child in picture.children.as_ref().map_or(&[][..], |children| outline.items(children)) {
        outline.text += &format!("interpreter {:?}\n", child.name);
        outline.picture(&child.frames, &child.coroutines, &child.namespaces);
    }
    (outline.text, outline.folded)
}

#[derive(Default)]
struct Outline {
    text: String,
    folded: Vec<String>,
}

impl Outline {
    /// In a picture, only the interpreter that is running has a current frame.
    fn snapshot(
        &mut self,
        frames: &[Frame],
        coroutines: &[Coroutine],
        namespaces: &[Namespace],
        is_running: bool,
    ) {
        let suspended = coroutines.iter().flat_map(|coroutine| &coroutine.frames);
        for Frame { id, level, namespace, current, variables, .. } in frames.iter().chain(suspended)
        {
            self.frame(*id, *level, namespace, *current && is_running);
            self.variables("", variables);
        }
        for namespace in namespaces {
            self.variables(&namespace.name, &namespace.variables);
        }
    }

    fn picture(
        &mut self,
        frames: &Listing<FrameBox>,
        coroutines: &Listing<CoroutineBox>,
        namespaces: &Listing<NamespaceBox>,
    ) {
        let mut frames = Vec::from_iter(self.items(frames));
        for coroutine in self.items(coroutines) {
            frames.extend(self.items(&coroutine.frames));
        }
        for FrameBox { id, level, namespace, current, variables, .. } in frames {
            self.frame(*id, *level, namespace, *current);
            self.rows("", variables);
        }
        for namespace in self.items(namespaces) {
            self.rows(&namespace.name, &namespace.variables);
        }
    }

    fn frame(&mut self, id: u32, level: u32, namespace: &str, is_current: bool) {
        self.text += &format!("frame {id} #{level} in {namespace:?}, current: {is_current}\n");
    }

    fn variables(&mut self, owner: &str, variables: &[Variable]) {
        // Tcl's own are left out, as a snapshot omits a namespace that has no others.
        for variable in variables.iter().filter(|variable| variable.builtin.is_none()) {
            let Variable { id, name, kind, value, .. } = variable;
            let target = variable.target.as_ref().map(|target| target.id);
            self.variable(owner, *id, name, *kind, value.as_deref(), target);
            self.variables("element", variable.elements.as_deref().unwrap_or_default());
        }
    }

    fn rows(&mut self, owner: &str, rows: &Listing<Row>) {
        for row in self.items(rows).iter().filter(|row| !row.builtin) {
            let value = row.value.as_ref().map(|value| &*value.text);
            let target = row.link.as_ref().map(|link| link.to.id);
            self.variable(owner, row.id, &row.name, row.kind, value, target);
            row.elements.iter().for_each(|elements| self.rows("element", elements));
        }
    }

    fn variable(
        &mut self,
        owner: &str,
        id: u32,
        name: &str,
        kind: VariableKind,
        value: Option<&str>,
        target: Option<u32>,
    ) {
        let start = |text: &str| text.chars().take(COMPARED).collect::<String>();
        let (name, value) = (start(name), value.map(start));
        self.text += &format!("{owner:?} {name:?} {id} {kind:?} {value:?} -> {target:?}\n");
    }

    fn items<'a, Item>(&mut self, list: &'a Listing<Item>) -> &'a [Item] {
        if list.items.len() < list.total as usize {
            self.folded.push(list.key.clone());
        }
        &list.items
    }
}
