//! `binary encode`.

use super::{BASE64_DIGITS, all_bytes};
use crate::base::arguments::{arity, choose_exact};
use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;
use crate::interp::Interp;

pub(super) fn hex(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=1, "data")?;
    let bytes = all_bytes(interp, &args[1])?;
    interp.reserve_computed(bytes.len() * 2)?;
    let digits = bytes.iter().flat_map(|byte| [byte >> 4, byte & 0xF]);
    Ok(digits.filter_map(|digit| char::from_digit(digit.into(), 16)).collect::<String>().into())
}

pub(super) fn base64(interp: &mut Interp, args: &[Value]) -> TclResult {
    let layout = Layout::read(interp, args, false)?;
    let bytes = all_bytes(interp, &args[args.len() - 1])?;
    let mut digits = String::new();
    interp.reserve_in(&mut digits, bytes.len().div_ceil(3) * 4)?;
    digits.extend(sextets(&bytes).map(|sextet| char::from(BASE64_DIGITS[usize::from(sextet)])));
    digits.push_str(&"=="[..bytes.len().next_multiple_of(3) - bytes.len()]);
    if layout.line_length == 0 {
        return Ok(digits.into());
    }
    let mut result = String::new();
    let mut rest = digits.as_str();
    while let Some((line, after)) =
        rest.split_at_checked(layout.line_length).filter(|split| !split.1.is_empty())
    {
        interp.append(&mut result, line)?;
        interp.append(&mut result, &layout.line_end.text())?;
        rest = after;
    }
    Ok((result + rest).into())
}

pub(super) fn uuencode(interp: &mut Interp, args: &[Value]) -> TclResult {
    let layout = Layout::read(interp, args, true)?;
    let bytes = all_bytes(interp, &args[args.len() - 1])?;
    let digit = |sextet: u8| if sextet == 0 { '`' } else { char::from(b' ' + sextet) };
    let mut result = String::new();
    for line in bytes.chunks((layout.line_length - 1) / 4 * 3) {
        interp.reserve_in(&mut result, layout.line_length)?;
        result.push(digit(line.len() as u8));
        result.extend(sextets(line).map(digit));
        interp.append(&mut result, &layout.line_end.text())?;
    }
    Ok(result.into())
}

struct Layout {
    line_length: usize,
    line_end: Value,
}

impl Layout {
    fn read(interp: &Interp, args: &[Value], uuencoded: bool) -> TclResult<Layout> {
        if args.len() % 2 == 1 {
            return Err(Exception::wrong_args(&args[..1], "?-maxlen len? ?-wrapchar char? data"));
        }
        let fail =
            |message, kind| Err(Exception::coded(message, &["TCL", "BINARY", "ENCODE", kind]));
        let mut layout =
            Layout { line_length: if uuencoded { 61 } else { 0 }, line_end: "\n".into() };
        for pair in args[1..].chunks_exact(2) {
            if choose_exact(&pair[0], "option", &["-maxlen", "-wrapchar"])? == "-maxlen" {
                let length = if uuencoded {
                    pair[1].int32(interp.dialect)?.into()
                } else {
                    pair[1].size(interp.dialect)?
                };
                if length < 0 || uuencoded && !(5..=85).contains(&length) {
                    return fail("line length out of range", "LINE_LENGTH");
                }
                layout.line_length = usize::try_from(length).unwrap_or(usize::MAX);
            } else if uuencoded && !pair[1].text().bytes().all(|byte| matches!(byte, b'\t'..=b'\r'))
            {
                return fail("invalid wrapchar; will defeat decoding", "WRAPCHAR");
            } else {
                layout.line_end = pair[1].clone();
            }
        }
        Ok(layout)
    }
}

/// The bytes, six bits at a time.
fn sextets(bytes: &[u8]) -> impl Iterator<Item = u8> {
    bytes.chunks(3).flat_map(|group| {
        let bits =
            (0..3).fold(0, |bits, index| bits << 8 | u32::from(*group.get(index).unwrap_or(&0)));
        (0..=group.len()).map(move |index| (bits >> (18 - 6 * index)) as u8 & 0x3F)
    })
}
