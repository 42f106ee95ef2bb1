//! `file attributes`. One user owns every file.

use super::existing;
use super::status::USER_ID;
use crate::base::arguments::{arity, choose};
use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::files::{Errno, LastLink, USER};

const OPTIONS: [&str; 3] = ["-group", "-owner", "-permissions"];

pub(super) fn attributes(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1.., "name ?-option value ...?")?;
    let name = &args[1];
    match &args[2..] {
        [] => {
            let pair = |option| Ok([Value::from(option), get(interp, name, option)?]);
            let pairs: TclResult<Vec<_>> = OPTIONS.into_iter().map(pair).collect();
            Ok(pairs?.concat().into())
        }
        [option] => get(interp, name, choose(option, "option", &OPTIONS)?),
        settings => {
            for setting in settings.chunks(2) {
                let option = choose(&setting[0], "option", &OPTIONS)?;
                let value = setting.get(1).ok_or_else(|| {
                    let message = format!("value for \"{}\" missing", setting[0]);
                    Exception::coded(message, &["TCL", "OPERATION", "FATTR", "NOVALUE"])
                })?;
                set(interp, name, option, value)?;
            }
            Ok(Value::empty())
        }
    }
}

fn get(interp: &mut Interp, name: &Value, option: &str) -> TclResult {
    let node = existing(interp, name, LastLink::Follow)?;
    let mode = interp.node(node).mode() & 0o77_777;
    Ok(match option {
        "-permissions" => {
            interp.dialect.pick(format!("0{mode:04o}"), format!("0o{mode:03o}")).into()
        }
        _ => USER.into(),
    })
}

fn set(interp: &mut Interp, name: &Value, option: &str, value: &Value) -> TclResult<()> {
    interp.charge(value.text().len() * 4)?;
    let (noun, what) =
        (&option[1..], format!("could not set {} for file \"{name}\"", &option[1..]));
    let number = value.int32(interp.dialect).ok();
    if noun != "permissions" && number.is_none() && *value != USER {
        let (who, code) = match noun {
            "group" => ("group", ["TCL", "OPERATION", "SETGRP", "NO_GROUP"]),
            _ => ("user", ["TCL", "OPERATION", "SETOWN", "NO_USER"]),
        };
        return Err(Exception::coded(format!("{what}: {who} \"{value}\" does not exist"), &code));
    }
    if noun == "permissions" && number.is_none() {
        existing(interp, name, LastLink::Follow)?;
    }
    let node = interp.node_named(&name.text(), LastLink::Follow)?;
    let node = node.ok_or_else(|| Errno::NO_ENTRY.raise(&what))?;
    if noun != "permissions" {
        let is_another = number.is_some_and(|number| i64::from(number) != USER_ID);
        return if is_another {
            Err(Errno::not_permitted(interp.dialect).raise(&what))
        } else {
            Ok(())
        };
    }
    let text = value.text();
    let octal = || u16::from_str_radix(&text, 8).ok().filter(|_| text.starts_with('0'));
    let permissions = (octal().or(number.map(|number| number as u16)))
        .or_else(|| as_listed(&text))
        .or_else(|| text.split(',').try_fold(interp.node(node).mode(), changed))
        .ok_or_else(|| {
            let message = format!("unknown permission string format \"{value}\"");
            Exception::coded(message, &["TCL", "VALUE", "PERMISSION"])
        })?;
    interp.state.files.nodes[node].permissions = Some(permissions & 0o7777);
    Ok(())
}

/// Reads permissions as `ls -l` prints them, such as `rwxr-s--T`.
fn as_listed(text: &str) -> Option<u16> {
    let letters: [u8; 9] = text.as_bytes().try_into().ok()?;
    letters.into_iter().enumerate().try_fold(0, |mode, (at, letter)| {
        let (bit, special) = (0o400 >> at, 0o4000 >> (at / 3));
        let bits = match (letter, at) {
            (b'-', _) => 0,
            _ if letter == b"rwx"[at % 3] => bit,
            (b's', 2 | 5) | (b't', 8) => bit | special,
            (b'S', 2 | 5) | (b'T', 8) => special,
            _ => return None,
        };
        Some(mode | bits)
    })
}

/// Applies one clause in the notation of `chmod`, such as `go-w`.
fn changed(mode: u16, clause: &str) -> Option<u16> {
    let bits = |letters: &str, table: &[(char, u16)]| {
        let of = |letter| table.iter().find(|entry| entry.0 == letter).map(|entry| entry.1);
        letters.chars().try_fold(0, |bits, letter| Some(bits | of(letter)?))
    };
    let at = clause.find(['+', '-', '='])?;
    let who = if at == 0 { "a" } else { &clause[..at] };
    let who = bits(who, &[('u', 0o4700), ('g', 0o2070), ('o', 0o1007), ('a', 0o7777)])?;
    let rights = [('r', 0o444), ('w', 0o222), ('x', 0o111), ('s', 0o6000), ('t', 0o1000)];
    let rights = who & bits(&clause[at + 1..], &rights)?;
    Some(match &clause[at..=at] {
        "+" => mode | rights,
        "-" => mode & !rights,
        _ => mode & !who | rights,
    })
}
