//! A snapshot and a picture, written as the same text: a line for each frame and each variable.

use tclscope_timeline::data::{
    Frame, FrameBox, Listing, Picture, Row, Snapshot, Variable, VariableKind,
};

/// A picture cuts long names and values, so only this many characters of each are compared.
const COMPARED: usize = 48;

pub fn of_snapshot(state: &Snapshot) -> String {
    let mut outline = Outline::default();
    let suspended = state.coroutines.iter().flat_map(|coroutine| &coroutine.frames);
    for Frame { id, level, namespace, current, variables, .. } in
        state.frames.iter().chain(suspended)
    {
        outline.frame(*id, *level, namespace, *current);
        outline.variables("", variables);
    }
    for namespace in &state.namespaces {
        outline.variables(&namespace.name, &namespace.variables);
    }
    outline.text
}

/// Also returns the keys of the lists that are folded.
pub fn of_picture(picture: &Picture) -> (String, Vec<String>) {
    let mut outline = Outline::default();
    let mut frames = Vec::from_iter(outline.items(&picture.frames));
    for coroutine in outline.items(&picture.coroutines) {
        frames.extend(outline.items(&coroutine.frames));
    }
    for FrameBox { id, level, namespace, current, variables, .. } in frames {
        outline.frame(*id, *level, namespace, *current);
        outline.rows("", variables);
    }
    for namespace in outline.items(&picture.namespaces) {
        outline.rows(&namespace.name, &namespace.variables);
    }
    (outline.text, outline.folded)
}

#[derive(Default)]
struct Outline {
    text: String,
    folded: Vec<String>,
}

impl Outline {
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
