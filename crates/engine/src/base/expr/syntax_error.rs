//! Words the error for an expression that cannot be parsed.

use super::lexer::scanned_len;
use crate::base::dialect::Dialect;
use crate::base::exception::Exception;
use crate::base::reason::Reason;
use crate::base::syntax::SyntaxError;
use std::ops::Range;

/// A piece of the expression of this many bytes or more is cut to three fewer and given `...`.
const LONG_PIECE: usize = 25;

pub(super) struct Mistake {
    message: String,
    /// The words after `TCL PARSE EXPR` in the error code. Empty if there is no code.
    code: &'static str,
    /// What is at fault. The message quotes the text around it.
    culprit: Range<usize>,
    /// Stands after the culprit in the quotation.
    mark: &'static str,
    advice: String,
    reason: Option<Reason>,
}

impl Mistake {
    pub fn new(message: &str, code: &'static str, culprit: Range<usize>) -> Self {
        Self {
            message: message.to_owned(),
            code,
            culprit,
            mark: "",
            advice: String::new(),
            reason: None,
        }
    }

    pub fn because(self, reason: Reason) -> Self {
        Self { reason: Some(reason), ..self }
    }

    /// Something is lacking at `at`.
    pub fn marked(message: &str, code: &'static str, at: usize) -> Self {
        Self {
            mark: "_@_",
            ..Self::new(&format!("{message} at _@_"), code, at..at).because(Reason::Syntax)
        }
    }

    pub fn bareword(word: &str, culprit: Range<usize>, dialect: Dialect) -> Self {
        let valid = scanned_len(word, dialect).unwrap_or(0);
        let has_bad_digit = valid == 1 || word[valid..].starts_with(|c: char| c.is_ascii_digit());
        let (code, hint) = match word.as_bytes() {
            [b'0', b'b', ..] if has_bad_digit => ("BADNUMBER BINARY", " (invalid binary number?)"),
            [b'0', b'o' | b'0'..=b'9', ..] if has_bad_digit => {
                ("BADNUMBER OCTAL", " (invalid octal number?)")
            }
            _ => ("BAREWORD", ""),
        };
        let word = head(word);
        Self {
            advice: format!(
                ";\nshould be \"${word}\" or \"{{{word}}}\" or \"{word}(...)\" or ...{hint}"
            ),
            ..Self::new(&format!("invalid bareword \"{word}\""), code, culprit)
        }
    }

    /// The error for the expression `text[start..]`.
    pub fn report(self, text: &str, start: usize) -> Exception {
        let Self { message, code, culprit, mark, advice, reason } = self;
        let before = tail(&text[start..culprit.start]);
        let after = head(&text[culprit.end..]);
        let culprit = head(&text[culprit]);
        let message =
            format!("{message}\nin expression \"{before}{culprit}{mark}{after}\"{advice}");
        let mut error = Exception::error(message);
        error.reason = reason;
        if !code.is_empty() {
            error = error.with_error_code(format!("TCL PARSE EXPR {code}").into());
        }
        error.with_context(&format!("(parsing expression \"{}\")", head(&text[start..])))
    }
}

impl From<SyntaxError> for Mistake {
    fn from(error: SyntaxError) -> Self {
        let SyntaxError { message, at, incomplete } = error;
        let code = if incomplete { "UNBALANCED" } else { "" };
        Self::new(message, code, at..at + usize::from(incomplete)).because(error.reason())
    }
}

fn head(piece: &str) -> String {
    match piece.len() {
        ..LONG_PIECE => piece.to_owned(),
        _ => format!("{}...", &piece[..piece.floor_char_boundary(LONG_PIECE - 3)]),
    }
}

fn tail(piece: &str) -> String {
    match piece.len() {
        ..LONG_PIECE => piece.to_owned(),
        len => format!("...{}", &piece[piece.ceil_char_boundary(len - (LONG_PIECE - 3))..]),
    }
}
