//! The header and trailer that gzip puts around compressed data (RFC 1952).

use super::{USUAL_LEVEL, check_buffer_size, compressed, corrupt, cut_short, inflated, read_level};
use crate::base::arguments::choose;
use crate::base::exception::TclResult;
use crate::base::value::{Dict, Value};
use crate::commands::binary::{all_bytes, from_bytes};
use crate::interp::Interp;
use miniz_oxide::DataFormat;

const MAGIC: [u8; 3] = [0x1f, 0x8b, 8];
const UNIX: u8 = 3;

const IS_TEXT: u8 = 1;
const HAS_CRC: u8 = 2;
const HAS_EXTRA: u8 = 4;
/// The flags of the fields that are text, in the order of the header.
const TEXTS: [(&str, u8); 2] = [("filename", 8), ("comment", 16)];

pub(super) fn pack(interp: &mut Interp, data: &Value, options: &[Value]) -> TclResult<Vec<u8>> {
    let (mut level, mut fields) = (USUAL_LEVEL, None);
    for option in options.chunks_exact(2) {
        match choose(&option[0], "option", &["-header", "-level"])? {
            "-level" => level = read_level(interp, &option[1])?,
            _ => fields = Some(option[1].dict()?),
        }
    }
    let mut bytes = header(interp, fields.as_deref(), level)?;
    let data = all_bytes(interp, data)?;
    bytes.extend(compressed(interp, &data, level, DataFormat::Raw)?);
    bytes.extend(trailer(&data));
    Ok(bytes)
}

fn header(interp: &mut Interp, fields: Option<&Dict>, level: u8) -> TclResult<Vec<u8>> {
    let field = |key: &str| fields.and_then(|fields| fields.get(&key.into()));
    let dialect = interp.dialect;
    let number = |key| field(key).map_or(Ok(0), |value| value.wide(dialect));
    let effort = match level {
        9 => 2,
        0 | 1 => 4,
        _ => 0,
    };
    let system = if fields.is_some() { number("os")? as u8 } else { UNIX };
    let time = (number("time")? as u32).to_le_bytes();
    let mut bytes = [&MAGIC[..], &[0], &time, &[effort, system]].concat();
    if field("type").map(|it| choose(it, "type", &["binary", "text"])).transpose()? == Some("text")
    {
        bytes[3] |= IS_TEXT;
    }
    for (text, flag) in TEXTS.into_iter().filter_map(|(key, flag)| Some((field(key)?, flag))) {
        bytes[3] |= flag;
        bytes.extend(all_bytes(interp, text)?.into_iter().take_while(|&byte| byte != 0).chain([0]));
    }
    if field("crc").map(|it| it.boolean(dialect)).transpose()? == Some(true) {
        bytes[3] |= HAS_CRC;
        bytes.extend((crc32fast::hash(&bytes) as u16).to_le_bytes());
    }
    Ok(bytes)
}

fn trailer(data: &[u8]) -> Vec<u8> {
    [crc32fast::hash(data), data.len() as u32].map(u32::to_le_bytes).concat()
}

pub(super) fn unpack(interp: &mut Interp, data: &Value, options: &[Value]) -> TclResult<Vec<u8>> {
    let mut variable = None;
    for option in options.chunks_exact(2) {
        match choose(&option[0], "option", &["-buffersize", "-headerVar"])? {
            "-buffersize" => check_buffer_size(interp, &option[1])?,
            _ => variable = Some(&option[1]),
        }
    }
    let data = all_bytes(interp, data)?;
    let mut rest = &data[..];
    let mut fields = read_header(interp, &mut rest)?;
    let (bytes, mut rest) = inflated(interp, rest, DataFormat::Raw)?;
    if take(&mut rest, 8)? != trailer(&bytes) {
        return Err(corrupt());
    }
    if let Some(variable) = variable {
        fields.push(("size", bytes.len().into()));
        let fields = fields.into_iter().flat_map(|(key, value)| [key.into(), value]);
        interp.set_var(variable, fields.collect())?;
    }
    Ok(bytes)
}

fn read_header(interp: &mut Interp, data: &mut &[u8]) -> TclResult<Vec<(&'static str, Value)>> {
    if take(data, 3)? != MAGIC {
        return Err(corrupt());
    }
    let number = |bytes: &[u8]| bytes.iter().rfold(0, |sum, &byte| sum << 8 | i64::from(byte));
    let fixed = take(data, 7)?;
    let (flags, time, system) = (fixed[0], number(&fixed[1..5]), i64::from(fixed[6]));
    if flags & HAS_EXTRA != 0 {
        let len = number(take(data, 2)?);
        take(data, len as usize)?;
    }
    let mut fields = vec![("crc", (flags & HAS_CRC != 0).into())];
    for (key, _) in TEXTS.into_iter().filter(|(_, flag)| flags & flag != 0) {
        let len = data.iter().position(|&byte| byte == 0).ok_or_else(cut_short)?;
        fields.push((key, from_bytes(interp, &take(data, len + 1)?[..len])?));
    }
    take(data, if flags & HAS_CRC != 0 { 2 } else { 0 })?;
    fields.extend((system != 255).then(|| ("os", system.into())));
    fields.extend((time != 0).then(|| ("time", time.into())));
    fields.push(("type", if flags & IS_TEXT != 0 { "text" } else { "binary" }.into()));
    fields.sort_by_key(|field| field.0);
    Ok(fields)
}

fn take<'a>(data: &mut &'a [u8], count: usize) -> TclResult<&'a [u8]> {
    data.split_off(..count).ok_or_else(cut_short)
}
