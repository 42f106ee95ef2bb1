//! `zlib`, on whole strings. The compressed bytes may differ from tclsh's, and each reads the other's.

mod gzip;

use super::Registry;
use super::binary::{all_bytes, from_bytes};
use crate::base::arguments::{arity, choose};
use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;
use crate::interp::Interp;
use miniz_oxide::deflate::{compress_to_vec, compress_to_vec_zlib};
use miniz_oxide::inflate::stream::{InflateState, inflate};
use miniz_oxide::{DataFormat, MZError, MZFlush, MZStatus};

const SUBCOMMANDS: [&str; 10] = [
    "adler32",
    "compress",
    "crc32",
    "decompress",
    "deflate",
    "gunzip",
    "gzip",
    "inflate",
    "push",
    "stream",
];

const USUAL_LEVEL: u8 = 6;
/// The tables that compressing needs, whatever the size of the data.
const COMPRESSOR_BYTES: usize = 320 << 10;
const WORK_PER_COMPRESSED_BYTE: usize = 30;
const WORK_PER_INFLATED_BYTE: usize = 2;
const PIECE: usize = 32 << 10;

pub(super) fn install(registry: &mut Registry) {
    registry.command("zlib", zlib);
    let name = registry.dialect.pick("zlib", "tcl::zlib");
    registry.interp.state.packages.entry(&name.into()).provided = Some("2.0.1".into());
}

fn zlib(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1.., "command arg ?...?")?;
    let subcommand = choose(&args[1], "command", &SUBCOMMANDS)?;
    let usage = |rest| Err(Exception::wrong_args(&[args[0].clone(), subcommand.into()], rest));
    let format = |is_wrapped| if is_wrapped { DataFormat::Zlib } else { DataFormat::Raw };
    let bytes = match (subcommand, &args[2..]) {
        ("adler32" | "crc32", [data, start @ ..]) if start.len() < 2 => {
            return checksum(interp, subcommand, data, start.first());
        }
        ("compress" | "deflate", [data, level @ ..]) if level.len() < 2 => {
            let level = level.first().map_or(Ok(USUAL_LEVEL), |it| read_level(interp, it))?;
            let data = all_bytes(interp, data)?;
            compressed(interp, &data, level, format(subcommand == "compress"))?
        }
        ("decompress" | "inflate", [data, size @ ..]) if size.len() < 2 => {
            size.iter().try_for_each(|size| check_buffer_size(interp, size))?;
            let data = all_bytes(interp, data)?;
            inflated(interp, &data, format(subcommand == "decompress"))?.0
        }
        ("gzip", [data, options @ ..]) if matches!(options.len(), 0 | 2 | 4) => {
            gzip::pack(interp, data, options)?
        }
        ("gunzip", [data, options @ ..]) if matches!(options.len(), 0 | 2 | 4) => {
            gzip::unpack(interp, data, options)?
        }
        ("adler32" | "crc32", _) => return usage("data ?startValue?"),
        ("compress" | "deflate", _) => return usage("data ?level?"),
        ("decompress" | "inflate", _) => return usage("data ?bufferSize?"),
        ("gzip", _) => return usage("data ?-level level? ?-header header?"),
        ("gunzip", _) => return usage("data ?-headerVar varName?"),
        _ => {
            let command = format!("zlib {subcommand}");
            let message = format!("\"{command}\" is not here: zlib works only on whole strings");
            let error = Exception::coded(message, &["TCLSCOPE", "SANDBOX", &command]);
            return interp.absent(&command, error);
        }
    };
    from_bytes(interp, &bytes)
}

fn checksum(interp: &mut Interp, kind: &str, data: &Value, start: Option<&Value>) -> TclResult {
    let start = start.map(|start| start.wide(interp.dialect)).transpose()?.map(|it| it as u32);
    let data = all_bytes(interp, data)?;
    let sum = if kind == "crc32" {
        let mut sum = crc32fast::Hasher::new_with_initial(start.unwrap_or(0));
        sum.update(&data);
        sum.finalize()
    } else {
        let mut sum = adler2::Adler32::from_checksum(start.unwrap_or(1));
        sum.write_slice(&data);
        sum.checksum()
    };
    Ok(i64::from(sum).into())
}

fn compressed(
    interp: &mut Interp,
    data: &[u8],
    level: u8,
    format: DataFormat,
) -> TclResult<Vec<u8>> {
    interp.reserve(COMPRESSOR_BYTES + data.len())?;
    interp.charge(data.len().saturating_mul(WORK_PER_COMPRESSED_BYTE))?;
    Ok(match format {
        DataFormat::Raw => compress_to_vec(data, level),
        _ => compress_to_vec_zlib(data, level),
    })
}

/// The original bytes, and whatever follows the compressed ones. Each piece is paid for as it comes.
fn inflated<'a>(
    interp: &mut Interp,
    mut data: &'a [u8],
    format: DataFormat,
) -> TclResult<(Vec<u8>, &'a [u8])> {
    interp.charge(data.len().saturating_mul(20))?;
    let (mut state, mut bytes) = (InflateState::new_boxed(format), Vec::new());
    loop {
        interp.reserve(PIECE)?;
        let start = bytes.len();
        bytes.resize(start + PIECE, 0);
        let progress = inflate(&mut state, data, &mut bytes[start..], MZFlush::None);
        bytes.truncate(start + progress.bytes_written);
        interp.charge(progress.bytes_written * WORK_PER_INFLATED_BYTE)?;
        data = &data[progress.bytes_consumed..];
        match progress.status {
            Ok(MZStatus::StreamEnd) => return Ok((bytes, data)),
            Ok(MZStatus::Ok) if progress.bytes_consumed + progress.bytes_written > 0 => {}
            Ok(MZStatus::Ok) | Err(MZError::Buf) => return Err(cut_short()),
            _ => return Err(corrupt()),
        }
    }
}

fn read_level(interp: &Interp, word: &Value) -> TclResult<u8> {
    u8::try_from(word.int32(interp.dialect)?).ok().filter(|&level| level <= 9).ok_or_else(|| {
        Exception::coded("level must be 0 to 9", &["TCL", "VALUE", "COMPRESSIONLEVEL"])
    })
}

fn check_buffer_size(interp: &Interp, word: &Value) -> TclResult<()> {
    match word.int32(interp.dialect)? {
        16..=65536 => Ok(()),
        _ => Err(Exception::coded(
            "buffer size must be 16 to 65536",
            &["TCL", "VALUE", "BUFFERSIZE"],
        )),
    }
}

fn cut_short() -> Exception {
    Exception::coded("stream error", &["TCL", "ZLIB", "STREAM"])
}

fn corrupt() -> Exception {
    Exception::coded("data error", &["TCL", "ZLIB", "DATA"])
}
