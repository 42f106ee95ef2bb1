//! What is known so far of a command that is in progress.

use tclscope_engine::{CommandMark, Fact, Interp, Rule, Value, Verb};

use crate::data::{Access, Excerpt, LinkFacts, Purpose, TraceFacts};
use crate::source::Source;
use crate::state::{EXCERPT_BYTES, is_error_record};

const MOST_ACCESSES: usize = 12;

pub(super) struct Command {
    pub mark: CommandMark,
    /// As written until it is invoked, then with its words substituted.
    pub text: Option<Excerpt>,
    pub accesses: Vec<Access>,
    pub more_accesses: bool,
    pub traces: Vec<TraceFacts>,
    pub has_fired: bool,
    pub carried_on: bool,
    is_invoked: bool,
    /// The lookup in progress is one that there was no room for.
    is_overflowing: bool,
    /// It is Tcl's own, to set `errorInfo` or `errorCode`.
    is_recording_error: bool,
    /// It had this many accesses when an exception was raised, which may have cut it short.
    doubted_at: Option<usize>,
}

impl Command {
    pub fn new(mark: CommandMark, written: Option<&str>) -> Self {
        Self {
            mark,
            text: written.map(|text| Excerpt::of_text(text.trim_end(), EXCERPT_BYTES)),
            accesses: Vec::new(),
            more_accesses: false,
            traces: Vec::new(),
            has_fired: false,
            carried_on: false,
            is_invoked: false,
            is_overflowing: false,
            is_recording_error: false,
            doubted_at: None,
        }
    }

    pub fn name(&self) -> String {
        let text = self.text.as_ref().map_or("", |command| &command.text);
        match text.strip_prefix("dict ") {
            Some(rest) => format!("dict {}", first_word(rest)),
            None => first_word(text),
        }
    }

    /// If it is invoked again after this, that is another run of the same command.
    pub fn doubt(&mut self) {
        self.doubted_at = Some(self.accesses.len());
    }

    /// Returns false for a fact that belongs to none of its lookups.
    pub fn note(&mut self, interp: &Interp, fact: &Fact, source: &Source) -> bool {
        let subject = match *fact {
            Fact::Invoked(words) => {
                self.invoked(words);
                return true;
            }
            Fact::CarriedOn(_) => {
                self.carried_on = true;
                return true;
            }
            Fact::Lookup { name, verb, frame, rule } => {
                self.is_recording_error =
                    verb == Verb::Set && rule == Rule::GlobalOnly && is_error_record(&name.name);
                if self.is_recording_error {
                    return false;
                }
                self.look_up(Access::begin(interp, name, verb, frame, rule));
                return true;
            }
            Fact::Read { variable }
            | Fact::Wrote { variable, .. }
            | Fact::MadeArray { variable }
            | Fact::Unset { variable }
            | Fact::Declared { variable } => Some(interp.variable(variable).serial as u32),
            _ => None,
        };
        let access = match subject {
            _ if self.is_recording_error => return false,
            _ if self.is_overflowing => return true,
            Some(id) => self
                .accesses
                .iter_mut()
                .rfind(|access| access.end().is_some_and(|end| end.place.id == id)),
            None => self.accesses.last_mut(),
        };
        let Some(access) = access else {
            return false;
        };
        access.note(interp, fact, source);
        if let Fact::Linked { .. } = fact {
            self.join_link_to_its_origin();
        }
        true
    }

    /// An alias or an ensemble invokes another command in its turn. The first is the one to tell.
    fn invoked(&mut self, words: &[Value]) {
        match self.doubted_at.take() {
            Some(stale) if self.is_invoked => {
                drop(self.accesses.drain(..stale.min(self.accesses.len())))
            }
            _ if self.is_invoked => return,
            _ => {}
        }
        self.is_invoked = true;
        self.text = Some(Excerpt::of(&words.iter().take(EXCERPT_BYTES).cloned().collect()));
    }

    fn look_up(&mut self, mut access: Access) {
        if let Some(earlier) = self.accesses.iter().position(|earlier| earlier.repeats(&access)) {
            self.accesses.remove(earlier);
            access.repeated = true;
        }
        // The two lookups that make a link end up as one access.
        self.is_overflowing = self.accesses.len() >= MOST_ACCESSES
            && (self.is_overflowing || access.purpose != Purpose::Alias);
        self.more_accesses |= self.is_overflowing;
        if !self.is_overflowing {
            self.accesses.push(access);
        }
    }

    /// A declaration stays an access of its own as well, since it may go on to set a value.
    fn join_link_to_its_origin(&mut self) {
        let [.., origin, alias] = &mut self.accesses[..] else {
            return;
        };
        let purpose = origin.purpose;
        let leads_there =
            |link: &&mut LinkFacts| origin.end().is_some_and(|end| end.place.id == link.to.id);
        if let (Purpose::Target | Purpose::Declare, Some(link)) =
            (purpose, alias.linked.as_mut().filter(leads_there))
        {
            link.origin = Some(Box::new(origin.clone()));
            if purpose == Purpose::Target {
                self.accesses.remove(self.accesses.len() - 2);
            }
        }
    }
}

pub(super) fn first_word(command: &str) -> String {
    Excerpt::of_text(command.split_whitespace().next().unwrap_or_default(), EXCERPT_BYTES).text
}
