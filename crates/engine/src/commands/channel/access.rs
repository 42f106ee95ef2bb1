//! The `access` argument of `open`: a mode such as `r+`, or a list of POSIX flags.

use crate::base::arguments::alternatives;
use crate::base::dialect::Dialect;
use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;
use crate::state::channels::Directions;

const FLAGS: [&str; 10] = [
    "RDONLY", "WRONLY", "RDWR", "APPEND", "BINARY", "CREAT", "EXCL", "NOCTTY", "NONBLOCK", "TRUNC",
];

#[derive(Default)]
pub(super) struct Access {
    pub directions: Directions,
    pub flags: Vec<&'static str>,
    pub starts_at_end: bool,
    /// For a file that is created.
    pub permissions: Option<u16>,
}

impl Access {
    pub fn parse(word: &Value, dialect: Dialect) -> TclResult<Self> {
        let text = word.text();
        if !text.starts_with(|first: char| first.is_ascii_lowercase()) {
            return Self::of_flags(word, dialect);
        }
        Self::of_mode(&text)
            .ok_or_else(|| invalid(format!("illegal access mode \"{word}\""), dialect))
    }

    pub fn has(&self, flag: &str) -> bool {
        self.flags.contains(&flag)
    }

    fn of_mode(mode: &str) -> Option<Self> {
        let (directions, mut flags) = match &mode[..1] {
            "r" => (Directions::READ, vec![]),
            "w" => (Directions::WRITE, vec!["CREAT", "TRUNC"]),
            "a" => (Directions::WRITE, vec!["CREAT"]),
            _ => return None,
        };
        matches!(&mode[1..], "" | "+" | "b" | "+b" | "b+").then_some(())?;
        flags.extend(mode.contains('b').then_some("BINARY"));
        // With `a+`, a write goes where the script has moved to.
        flags.extend(matches!(mode, "a" | "ab").then_some("APPEND"));
        let directions = if mode.contains('+') { Directions::all() } else { directions };
        Some(Self { directions, flags, starts_at_end: mode.starts_with('a'), permissions: None })
    }

    fn of_flags(list: &Value, dialect: Dialect) -> TclResult<Self> {
        let is_strict = dialect.pick(false, true);
        let context = format!("while processing open access modes \"{list}\"");
        let words = list.paid_list().map_err(|error| match is_strict {
            true => invalid(error.value.to_string(), dialect).with_context(&context),
            false => error.with_context(&context),
        })?;
        let mut access = Self::default();
        for word in words.iter() {
            let fail =
                |why: String| invalid(format!("invalid access mode \"{word}\": {why}"), dialect);
            let flag = FLAGS.into_iter().find(|flag| word == flag);
            let flag = flag.ok_or_else(|| fail(format!("must be {}", listed(&FLAGS, dialect))))?;
            let directions = match flag {
                "RDONLY" => Directions::READ,
                "WRONLY" => Directions::WRITE,
                "RDWR" => Directions::all(),
                _ if !access.has(flag) => {
                    access.flags.push(flag);
                    continue;
                }
                _ if is_strict => {
                    return Err(invalid(format!("access mode \"{flag}\" repeated"), dialect));
                }
                _ => continue,
            };
            if is_strict && !access.directions.is_empty() {
                return Err(fail("modes RDONLY, RDWR, and WRONLY cannot be combined".to_owned()));
            }
            access.directions = directions;
        }
        if access.directions.is_empty() {
            let modes = listed(&FLAGS[..3], dialect);
            return Err(Exception::error(format!("access mode must include either {modes}")));
        }
        access.starts_at_end = access.has("APPEND");
        Ok(access)
    }
}

fn listed(flags: &[&str], dialect: Dialect) -> String {
    let mut sorted = flags.to_vec();
    sorted.sort_unstable();
    alternatives(dialect.pick(flags, &sorted))
}

fn invalid(message: String, dialect: Dialect) -> Exception {
    Exception::coded(message, dialect.pick(&["NONE"], &["TCL", "OPENMODE", "INVALID"]))
}
