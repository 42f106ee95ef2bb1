//! `binary`. Binary data is a string whose characters are all below 256.

mod decode;
mod encode;
mod field;
mod format;
mod scan;

use std::ops::Range;

use super::Registry;
use crate::base::exception::{Exception, TclResult};
use crate::base::text::chars::{Chars, Decoded};
use crate::base::value::Value;
use crate::interp::Interp;

pub(super) fn install(registry: &mut Registry) {
    registry.ensemble("binary", &[("format", format::format), ("scan", scan::scan)]);
    registry.ensemble(
        "binary encode",
        &[("hex", encode::hex), ("uuencode", encode::uuencode), ("base64", encode::base64)],
    );
    registry.ensemble(
        "binary decode",
        &[("hex", decode::hex), ("uuencode", decode::uuencode), ("base64", decode::base64)],
    );
}

const BASE64_DIGITS: &[u8; 64] =
    b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

/// A value that is to be read as bytes. 8.6 takes the low byte of any character.
pub(super) fn data<'a>(interp: &Interp, value: &'a Value) -> TclResult<Decoded<'a>> {
    let data = value.chars(interp.dialect);
    if let Decoded::Wide(wide) = &data
        && let Some(index) = wide.first_beyond_byte
        && interp.dialect.rejects_unencodable_characters()
    {
        let code = data.view().at(index);
        let character = data.view().skip(index).to_value();
        let message = format!(
            "expected byte sequence but character {index} was '{character}' (U+{code:06X})"
        );
        return Err(Exception::coded(message, &["TCL", "VALUE", "BYTES"]));
    }
    Ok(data)
}

pub(super) fn all_bytes(interp: &mut Interp, value: &Value) -> TclResult<Vec<u8>> {
    let data = data(interp, value)?;
    bytes_in(interp, data.view(), 0..data.view().len())
}

fn bytes_in(interp: &mut Interp, data: Chars, range: Range<usize>) -> TclResult<Vec<u8>> {
    interp.reserve_computed(range.len())?;
    Ok(data.slice(range).iter().map(|code| code as u8).collect())
}

pub(super) fn from_bytes(interp: &mut Interp, bytes: &[u8]) -> TclResult {
    let mut text = String::new();
    interp.reserve_in(
        &mut text,
        bytes.len() + bytes.iter().filter(|byte| !byte.is_ascii()).count(),
    )?;
    text.extend(bytes.iter().map(|&byte| char::from(byte)));
    Ok(text.into())
}
