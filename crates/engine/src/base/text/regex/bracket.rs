//! Bracket expressions.

use super::escape::shorthand_class;
use super::lex::{Lexer, Token, as_char};
use super::set::Set;
use super::syntax::{Flags, Flavor, Note, Parsed, SyntaxError};
use crate::base::text::unicode::Class;

enum Item {
    Char(u32),
    /// `[.name.]`, which may start or end a range.
    Collating(String),
    /// `[=name=]`, which may not.
    Equivalent(String),
    Class(String),
    Shorthand(Class),
    /// A hyphen that is neither first nor last.
    Hyphen,
    End,
}

impl Lexer {
    /// Reads what follows an opening bracket.
    pub(super) fn bracket_expression(&mut self) -> Parsed<Token> {
        let negated = self.eat("^");
        let mut set = Set::default();
        let mut next = self.item(true)?;
        loop {
            let item = match next {
                Item::End => return Ok(self.set_token(set, negated)),
                Item::Hyphen => return Err(SyntaxError::Range),
                item => item,
            };
            next = self.item(false)?;
            match item {
                Item::Class(name) => set.add_class(self.named_class(&name)?),
                Item::Shorthand(class) => set.add_class(class),
                Item::Equivalent(name) => {
                    let code = self.collating_element(&name)?;
                    self.add_range(&mut set, code, code);
                }
                item => {
                    let first = self.end_point(item)?;
                    let mut last = first;
                    if matches!(next, Item::Hyphen) {
                        let item = self.item(false)?;
                        if !matches!(item, Item::Char(_) | Item::Hyphen | Item::Collating(_)) {
                            return Err(SyntaxError::Range);
                        }
                        next = self.item(false)?;
                        last = self.end_point(item)?;
                    }
                    if first > last {
                        return Err(SyntaxError::Range);
                    } else if first < last {
                        self.notes.add(Note::Unportable);
                    }
                    self.add_range(&mut set, first, last);
                }
            }
            self.check_work()?;
        }
    }

    pub(super) fn set_token(&self, mut set: Set, negated: bool) -> Token {
        if negated && self.flags.contains(Flags::LINE_STOP) {
            set.add_range('\n'.into(), '\n'.into());
        }
        Token::Set(set.finish(negated))
    }

    pub fn add_range(&mut self, set: &mut Set, first: u32, last: u32) {
        set.add_range(first, last);
        if self.flags.contains(Flags::NOCASE) {
            self.work += set.add_other_cases(first, last);
        }
    }

    fn item(&mut self, first: bool) -> Parsed<Item> {
        let code = self.take().ok_or(SyntaxError::Brackets)?;
        Ok(match as_char(code) {
            ']' if !first => Item::End,
            '-' if !first && !self.sees("]") => Item::Hyphen,
            '[' if self.eat(".") => Item::Collating(self.name(".]")?),
            '[' if self.eat("=") => Item::Equivalent(self.name("=]")?),
            '[' if self.eat(":") => Item::Class(self.name(":]")?),
            '[' if self.peek(0).is_none() => return Err(SyntaxError::Brackets),
            '\\' => self.escaped_item()?,
            _ => Item::Char(code),
        })
    }

    fn escaped_item(&mut self) -> Parsed<Item> {
        self.notes.add(Note::BackslashInBrackets);
        if self.flavor != Flavor::Advanced {
            return Ok(Item::Char('\\'.into()));
        }
        self.notes.add(Note::NotPosix);
        let class = self.peek(0).map(as_char).and_then(shorthand_class);
        match (self.escape()?, class) {
            (Token::Char(code), _) => Ok(Item::Char(code)),
            (_, Some(class)) => Ok(Item::Shorthand(class)),
            _ => Err(SyntaxError::Escape),
        }
    }

    fn name(&mut self, closing: &str) -> Parsed<String> {
        if closing != ".]" {
            self.notes.add(Note::Locale);
        }
        let mut name = String::new();
        while !self.eat(closing) {
            name.push(as_char(self.take().ok_or(SyntaxError::Brackets)?));
        }
        Ok(name)
    }

    fn end_point(&mut self, item: Item) -> Parsed<u32> {
        match item {
            Item::Char(code) => Ok(code),
            Item::Collating(name) => self.collating_element(&name),
            _ => Ok('-'.into()),
        }
    }

    fn collating_element(&mut self, name: &str) -> Parsed<u32> {
        let mut characters = name.chars();
        if let (Some(only), None) = (characters.next(), characters.next()) {
            return Ok(only.into());
        }
        self.notes.add(Note::Locale);
        let unnamed = |code: &u8| code.is_ascii_alphabetic();
        let mut named = (0..0x80).filter(|code| !unnamed(code)).zip(CHARACTER_NAMES.split(' '));
        let found = named.find(|(_, names)| names.split('/').any(|known| known == name));
        found.map(|(code, _)| code.into()).ok_or(SyntaxError::CollatingElement)
    }

    fn named_class(&self, name: &str) -> Parsed<Class> {
        match Class::named(name, self.dialect).ok_or(SyntaxError::Class)? {
            Class::Lower | Class::Upper if self.flags.contains(Flags::NOCASE) => Ok(Class::Alnum),
            Class::Print => Ok(Class::PrintOrSpace),
            class => Ok(class),
        }
    }
}

/// POSIX's names for the ASCII characters other than letters, in order.
const CHARACTER_NAMES: &str = "NUL SOH STX ETX EOT ENQ ACK BEL/alert BS/backspace HT/tab \
    LF/newline VT/vertical-tab FF/form-feed CR/carriage-return SO SI DLE DC1 DC2 DC3 DC4 NAK SYN \
    ETB CAN EM SUB ESC IS4/FS IS3/GS IS2/RS IS1/US space exclamation-mark quotation-mark \
    number-sign dollar-sign percent-sign ampersand apostrophe left-parenthesis right-parenthesis \
    asterisk plus-sign comma hyphen/hyphen-minus period/full-stop slash/solidus zero one two \
    three four five six seven eight nine colon semicolon less-than-sign equals-sign \
    greater-than-sign question-mark commercial-at left-square-bracket backslash/reverse-solidus \
    right-square-bracket circumflex/circumflex-accent underscore/low-line grave-accent \
    left-brace/left-curly-bracket vertical-line right-brace/right-curly-bracket tilde DEL";
