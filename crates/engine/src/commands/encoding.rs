//! `encoding`.

use super::Registry;
use super::binary::{all_bytes, from_bytes};
use crate::base::arguments::{arity, choose};
use crate::base::dialect::Dialect;
use crate::base::exception::{Exception, TclResult};
use crate::base::text::chars::{self, code_of};
use crate::base::text::encoding::{Encoding, Profile, known};
use crate::base::value::Value;
use crate::interp::Interp;

pub(super) const PROFILES: [(&str, Profile); 3] =
    [("replace", Profile::Replace), ("strict", Profile::Strict), ("tcl8", Profile::Tcl8)];

pub(super) fn install(registry: &mut Registry) {
    registry.ensemble(
        "encoding",
        &[
            ("convertfrom", convert_from),
            ("convertto", convert_to),
            ("dirs", dirs),
            ("names", names),
            ("system", system),
        ],
    );
    if registry.dialect.has_tcl9_commands() {
        registry.ensemble("encoding", &[("profiles", profiles)]);
    }
}

fn convert_to(interp: &mut Interp, args: &[Value]) -> TclResult {
    let request = Request::read(interp, args)?;
    let text = args[args.len() - 1].text();
    interp.reserve_computed(text.len().saturating_mul(4))?;
    let mut bytes = Vec::with_capacity(text.len());
    let mut failure = None;
    for (index, (offset, character)) in text.char_indices().enumerate() {
        let code = code_of(character);
        if !request.encoding.encode(code, request.profile, interp.dialect, &mut bytes) {
            failure =
                Some((offset, format!("unexpected character at index {index}: 'U+{code:06X}'")));
            break;
        }
    }
    let failure =
        failure.map(|(offset, message)| (offset + text[..offset].matches('\0').count(), message));
    request.conclude(interp, failure)?;
    from_bytes(interp, &bytes)
}

fn convert_from(interp: &mut Interp, args: &[Value]) -> TclResult {
    let request = Request::read(interp, args)?;
    let bytes = all_bytes(interp, &args[args.len() - 1])?;
    interp.reserve_computed(bytes.len().saturating_mul(3))?;
    let mut text = String::new();
    let mut position = 0;
    while position < bytes.len()
        && let Some((code, len)) =
            request.encoding.decode(&bytes[position..], request.profile, interp.dialect)
    {
        if let Some(code) = code {
            chars::push(&mut text, code, interp.dialect);
        }
        position += len;
    }
    let describe =
        |byte| format!("unexpected byte sequence starting at index {position}: '\\x{byte:02X}'");
    request.conclude(interp, bytes.get(position).map(|byte| (position, describe(byte))))?;
    Ok(text.into())
}

/// The script in a file's bytes, as `source` reads it: up to a Ctrl-Z, without a byte order mark,
/// and with `\n` for every kind of line end.
pub(super) fn decode_script(
    interp: &mut Interp,
    bytes: &[u8],
    encoding: Option<&Value>,
) -> TclResult<String> {
    let dialect = interp.dialect;
    let default = dialect.pick(system_name(interp), "utf-8".into());
    let encoding = encoding_named(encoding.unwrap_or(&default), dialect)?;
    let profile = dialect.pick(Profile::Tcl8, Profile::Strict);
    interp.reserve_computed(bytes.len().saturating_mul(3))?;
    let (mut text, mut rest) = (String::new(), bytes);
    while !rest.is_empty() {
        let (code, len) = encoding.decode(rest, profile, dialect).ok_or_else(|| {
            const REASON: &str = "invalid or incomplete multibyte or wide character";
            Exception::coded(REASON, &["POSIX", "EILSEQ", REASON])
        })?;
        match code {
            Some(0x1A) => break,
            Some(0xFEFF) if rest.len() == bytes.len() => {}
            Some(code) => chars::push(&mut text, code, dialect),
            None => {}
        }
        rest = &rest[len..];
    }
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
}

/// There are no encoding files to look for.
fn dirs(_: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 0..=1, "?dirList?")?;
    Ok(args.get(1).cloned().unwrap_or_default())
}

fn names(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 0..=0, "")?;
    Ok(known(interp.dialect).map(|(name, _)| Value::from(name)).collect())
}

fn profiles(_: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 0..=0, "")?;
    Ok(PROFILES.iter().map(|&(name, _)| Value::from(name)).collect())
}

fn system(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 0..=1, "?encoding?")?;
    let Some(name) = args.get(1) else { return Ok(system_name(interp)) };
    encoding_named(name, interp.dialect)?;
    interp.state.system_encoding = Some(name.clone());
    Ok(Value::empty())
}

struct Request<'a> {
    encoding: Encoding,
    profile: Profile,
    fail_index: Option<&'a Value>,
}

impl<'a> Request<'a> {
    fn read(interp: &Interp, args: &'a [Value]) -> TclResult<Self> {
        let has_profiles = interp.dialect.rejects_unencodable_characters();
        let profile = if has_profiles { Profile::Strict } else { Profile::Tcl8 };
        let mut request = Request { encoding: Encoding::Utf8, profile, fail_index: None };
        let usage = || {
            let alternative = format!(
                "?-profile profile? ?-failindex var? encoding data\" or \"encoding {} data",
                args[0]
            );
            Exception::wrong_args(&args[..1], interp.dialect.pick("?encoding? data", &alternative))
        };
        let (options, name) = match args {
            [_, _] => (&args[..0], &system_name(interp)),
            [_, options @ .., name, _] if has_profiles || options.is_empty() => (options, name),
            _ => return Err(usage()),
        };
        for pair in options.chunks(2) {
            let option = choose(&pair[0], "option", &["-profile", "-failindex"])?;
            let value = pair.get(1).ok_or_else(usage)?;
            match option {
                "-profile" => request.profile = profile_named(value)?,
                _ => request.fail_index = Some(value),
            }
        }
        request.encoding = encoding_named(name, interp.dialect)?;
        Ok(request)
    }

    fn conclude(&self, interp: &mut Interp, failure: Option<(usize, String)>) -> TclResult<()> {
        match (self.fail_index, failure) {
            (Some(name), failure) => {
                interp.set_var(name, failure.map_or(-1, |(index, _)| index as i64).into()).map(drop)
            }
            (None, Some((index, message))) => Err(Exception::coded(
                message,
                &["TCL", "ENCODING", "ILLEGALSEQUENCE", &index.to_string()],
            )),
            (None, None) => Ok(()),
        }
    }
}

pub(super) fn system_name(interp: &Interp) -> Value {
    interp.state.system_encoding.clone().unwrap_or_else(|| "utf-8".into())
}

pub(super) fn encoding_named(name: &Value, dialect: Dialect) -> TclResult<Encoding> {
    let found = known(dialect).find(|(known, _)| name == known);
    let unknown = || {
        Exception::coded(
            format!("unknown encoding \"{name}\""),
            &["TCL", "LOOKUP", "ENCODING", &name.text()],
        )
    };
    found.map(|(_, encoding)| encoding).ok_or_else(unknown)
}

pub(super) fn profile_named(name: &Value) -> TclResult<Profile> {
    let found = PROFILES.iter().find(|(known, _)| name == known);
    found.map(|&(_, profile)| profile).ok_or_else(|| {
        let message = format!("bad profile name \"{name}\": must be replace, strict, or tcl8");
        Exception::coded(message, &["TCL", "ENCODING", "PROFILE", &name.text()])
    })
}
