//! `binary decode`.

use super::{BASE64_DIGITS, from_bytes};
use crate::base::arguments::{arity, choose_exact};
use crate::base::dialect::Dialect;
use crate::base::exception::{Exception, TclResult};
use crate::base::text::chars::code_of;
use crate::base::value::Value;
use crate::interp::Interp;

pub(super) fn hex(interp: &mut Interp, args: &[Value]) -> TclResult {
    decode(interp, args, "hexadecimal digit", read_hex)
}

pub(super) fn base64(interp: &mut Interp, args: &[Value]) -> TclResult {
    decode(interp, args, "base64 character", read_base64)
}

pub(super) fn uuencode(interp: &mut Interp, args: &[Value]) -> TclResult {
    decode(interp, args, "uuencode character", read_uuencoded)
}

enum Fault {
    /// The character at this position does not belong there.
    Invalid(usize),
    Short,
}

type Reader = fn(text: &[u8], strict: bool, out: &mut Bits) -> Result<(), Fault>;

fn decode(interp: &mut Interp, args: &[Value], noun: &str, read: Reader) -> TclResult {
    arity(args, 1..=2, "?options? data")?;
    let strict = args.len() == 3;
    if strict {
        choose_exact(&args[1], "option", &["-strict"])?;
    }
    let text = args[args.len() - 1].text();
    interp.reserve_computed(text.len())?;
    interp.charge(text.len() * 2)?;
    let mut bits = Bits::default();
    match read(text.as_bytes(), strict, &mut bits) {
        Ok(()) => from_bytes(interp, &bits.bytes),
        Err(Fault::Short) => {
            Err(Exception::coded("short uuencode data", &["TCL", "BINARY", "DECODE", "SHORT"]))
        }
        Err(Fault::Invalid(position)) => Err(invalid(&text, position, noun, interp.dialect)),
    }
}

fn read_hex(text: &[u8], strict: bool, out: &mut Bits) -> Result<(), Fault> {
    for (position, &byte) in text.iter().enumerate() {
        match char::from(byte).to_digit(16) {
            Some(digit) => out.push(digit, 4),
            None if !strict && matches!(byte, b' ' | b'\t'..=b'\r') => {}
            None => return Err(Fault::Invalid(position)),
        }
    }
    Ok(())
}

fn read_base64(text: &[u8], strict: bool, out: &mut Bits) -> Result<(), Fault> {
    let digits = text.split(|&byte| byte == b'=').next().unwrap_or(text);
    for (position, byte) in digits.iter().enumerate() {
        match BASE64_DIGITS.iter().position(|digit| digit == byte) {
            Some(digit) => out.push(digit as u32, 6),
            None if strict => return Err(Fault::Invalid(position)),
            None => {}
        }
    }
    let end = digits.len();
    match (end % 4, &text[end..]) {
        _ if !strict => Ok(()),
        (0 | 2 | 3, b"") | (2 | 3, b"=") | (2, b"==") => Ok(()),
        (1, b"") => Err(Fault::Invalid(end - 1)),
        (2, _) => Err(Fault::Invalid(end + 1)),
        _ => Err(Fault::Invalid(end)),
    }
}

/// Each line is a count of bytes and then groups of four digits.
fn read_uuencoded(text: &[u8], strict: bool, out: &mut Bits) -> Result<(), Fault> {
    let is_digit = |byte: &u8| (b' '..=b'`').contains(byte);
    let is_space = |byte: &u8| (b'\t'..=b'\r').contains(byte);
    let mut rest = text.iter().enumerate().peekable();
    let mut owed = None;
    while let Some(&(position, byte)) = rest.peek() {
        let Some(count) = owed else {
            rest.next();
            match is_digit(byte) {
                true => owed = Some(usize::from(byte - b' ') % 64),
                false if strict || !is_space(byte) => return Err(Fault::Invalid(position)),
                false => {}
            }
            if rest.peek().is_some() || owed.is_none() {
                continue;
            }
            // A count with nothing after it still has a group, of zeros.
            break;
        };
        let mut group = Vec::new();
        while group.len() < 4
            && let Some((position, byte)) = rest.next()
        {
            match byte {
                _ if is_digit(byte) => group.push(byte - b' '),
                b'\n' if strict => return Err(Fault::Short),
                _ if strict && !is_space(byte) => return Err(Fault::Invalid(position)),
                _ => {}
            }
        }
        // tclsh reads a missing digit as `@`.
        group.resize(4, b'@' - b' ');
        let kept = out.bytes.len() + count.min(3);
        group.iter().for_each(|&digit| out.push(u32::from(digit % 64), 6));
        out.bytes.truncate(kept);
        owed = count.checked_sub(3).filter(|&count| count > 0);
        while owed.is_none()
            && let Some((position, byte)) = rest.next_if(|(_, byte)| !is_digit(byte))
        {
            match byte {
                b'\n' => break,
                _ if strict || !is_space(byte) => return Err(Fault::Invalid(position)),
                _ => {}
            }
        }
    }
    if strict && owed > Some(0) { Err(Fault::Short) } else { Ok(()) }
}

/// Collects bits into bytes. An incomplete byte at the end is dropped.
#[derive(Default)]
struct Bits {
    bytes: Vec<u8>,
    pending: u32,
    pending_count: u32,
}

impl Bits {
    fn push(&mut self, bits: u32, count: u32) {
        self.pending = self.pending << count | bits;
        self.pending_count += count;
        if self.pending_count >= 8 {
            self.pending_count -= 8;
            self.bytes.push((self.pending >> self.pending_count) as u8);
        }
    }
}

fn invalid(text: &str, position: usize, noun: &str, dialect: Dialect) -> Exception {
    let character = text[text.floor_char_boundary(position)..].chars().next().unwrap_or_default();
    let code = dialect.pick(String::new(), format!(" (U+{:06X})", code_of(character)));
    let message = format!("invalid {noun} \"{character}\"{code} at position {position}");
    Exception::coded(message, &["TCL", "BINARY", "DECODE", "INVALID"])
}
