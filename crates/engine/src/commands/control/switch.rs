//! `switch`.

use crate::base::arguments::choose;
use crate::base::exception::{Exception, TclResult, shorten};
use crate::base::text::chars;
use crate::base::text::glob;
use crate::base::text::regex::{self, Flags, Groups, Regex};
use crate::base::value::Value;
use crate::interp::Interp;

#[derive(Default)]
struct Options<'a> {
    mode: Option<&'static str>,
    nocase: bool,
    index_variable: Option<&'a Value>,
    match_variable: Option<&'a Value>,
}

pub(super) fn switch(interp: &mut Interp, args: &[Value]) -> TclResult {
    let (options, rest) = Options::parse(&args[1..])?;
    let usage = |arms| Exception::wrong_args(&args[..1], &format!("?-option ...? string {arms}"));
    if rest.len() < 2 {
        return Err(usage("?pattern body ...? ?default body?"));
    }
    options.check()?;
    let listed = if rest.len() == 2 { Some(rest[1].list()?) } else { None };
    let arms = listed.as_deref().map_or(&rest[1..], Vec::as_slice);
    if arms.is_empty() {
        return Err(usage("{?pattern body ...? ?default body?}"));
    }
    check_arms(arms, listed.is_some())?;
    interp.charge(arms.len() / 2)?;
    for (position, pattern) in arms.iter().enumerate().step_by(2) {
        interp.charge(2)?;
        let is_default = position + 2 == arms.len() && pattern == "default";
        if options.selects(interp, pattern, &rest[0], is_default)? {
            let mut bodies = arms[position + 1..].iter().step_by(2);
            return start_arm(
                interp,
                pattern.clone(),
                bodies.find(|&body| body != "-").unwrap_or(pattern),
            );
        }
    }
    Ok(Value::empty())
}

fn start_arm(interp: &mut Interp, pattern: Value, body: &Value) -> TclResult {
    interp.then(move |_, outcome| {
        outcome.map_err(|error| if error.is_error() { in_arm(error, &pattern) } else { error })
    });
    interp.start_script(body)
}

fn in_arm(error: Exception, pattern: &Value) -> Exception {
    error.with_line_context(&["\"", &shorten(&pattern.text(), 50), "\" arm"].concat())
}

impl<'a> Options<'a> {
    /// The last two words are never options.
    fn parse(mut words: &'a [Value]) -> TclResult<(Self, &'a [Value])> {
        const NAMES: [&str; 7] =
            ["-exact", "-glob", "-indexvar", "-matchvar", "-nocase", "-regexp", "--"];
        let mut options = Self::default();
        while words.len() > 2 && words[0].text().starts_with('-') {
            let (written, option) = (&words[0], choose(&words[0], "option", &NAMES)?);
            words = &words[1..];
            match option {
                "--" => break,
                "-nocase" => options.nocase = true,
                "-indexvar" | "-matchvar" if words.len() <= 2 => {
                    return Err(misuse(
                        format!("missing variable name argument to {option} option"),
                        &["NOVAR"],
                    ));
                }
                "-indexvar" => (options.index_variable, words) = (words.first(), &words[1..]),
                "-matchvar" => (options.match_variable, words) = (words.first(), &words[1..]),
                _ => {
                    if let Some(earlier) = options.mode.replace(option) {
                        let message =
                            format!("bad option \"{written}\": {earlier} option already found");
                        return Err(misuse(message, &["DOUBLEOPT"]));
                    }
                }
            }
        }
        Ok((options, words))
    }

    fn check(&self) -> TclResult<()> {
        let given =
            self.index_variable.map(|_| "-indexvar").or(self.match_variable.map(|_| "-matchvar"));
        match given.filter(|_| self.mode != Some("-regexp")) {
            Some(option) => Err(misuse(
                format!("{option} option requires -regexp option"),
                &["MODERESTRICTION"],
            )),
            None => Ok(()),
        }
    }

    fn selects(
        &self,
        interp: &mut Interp,
        pattern: &Value,
        text: &Value,
        is_default: bool,
    ) -> TclResult<bool> {
        match self.mode {
            _ if is_default => self.store(interp, text, &Groups::new()).map(|()| true),
            Some("-glob") => {
                glob::matches_paying(interp, &pattern.text(), &text.text(), self.nocase)
            }
            Some("-regexp") => {
                let flags = if self.nocase { Flags::NOCASE } else { Flags::empty() };
                match Regex::new(interp, pattern, flags)?.capture(interp, text)? {
                    Some(groups) => self.store(interp, text, &groups).map(|()| true),
                    None => Ok(false),
                }
            }
            _ if self.nocase => {
                Ok(chars::compare(&pattern.text(), &text.text(), true, interp.dialect).is_eq())
            }
            _ => Ok(pattern == text),
        }
    }

    fn store(&self, interp: &mut Interp, text: &Value, groups: &Groups) -> TclResult<()> {
        if let Some(name) = self.index_variable {
            let indices = |group: &Option<std::ops::Range<usize>>| {
                regex::group_indices(&group.clone().filter(|span| span.end > 0), 0)
            };
            interp.set_var(name, groups.iter().map(indices).collect())?;
        }
        if let Some(name) = self.match_variable {
            let text = text.chars(interp.dialect);
            interp.set_var(
                name,
                groups.iter().map(|group| regex::group_text(text.view(), group)).collect(),
            )?;
        }
        Ok(())
    }
}

fn check_arms(arms: &[Value], in_one_list: bool) -> TclResult<()> {
    if arms.len() % 2 == 1 {
        let message = "extra switch pattern with no body";
        if in_one_list && arms.iter().step_by(2).any(|pattern| pattern.text().starts_with('#')) {
            let advice = "this may be due to a comment incorrectly placed outside of a switch body \
                          - see the \"switch\" documentation";
            return Err(misuse(format!("{message}, {advice}"), &["BADARM", "COMMENT?"]));
        }
        return Err(misuse(message.to_owned(), &["BADARM"]));
    }
    match arms {
        [.., pattern, body] if body == "-" => Err(misuse(
            format!("no body specified for pattern \"{pattern}\""),
            &["BADARM", "FALLTHROUGH"],
        )),
        _ => Ok(()),
    }
}

fn misuse(message: String, kind: &[&str]) -> Exception {
    Exception::coded(message, &[&["TCL", "OPERATION", "SWITCH"], kind].concat())
}
