//! `interp`, and the command that stands for a child interpreter.

mod alias;
mod create;
mod hidden;
mod limit;
mod safe;

pub(super) use alias::check_rename;

use super::Registry;
use crate::base::arguments::{arity, choose, choose_except};
use crate::base::exception::{Exception, TclResult};
use crate::base::value::Value;
use crate::interp::Interp;
use crate::state::interpreters::InterpId;
use std::ops::RangeInclusive;

pub(super) fn install(registry: &mut Registry) {
    registry.command("interp", interp);
}

/// A subcommand that acts on one interpreter. `interp` takes its path first.
struct Subcommand {
    name: &'static str,
    /// How many words may follow the path, and what they are.
    arity: RangeInclusive<usize>,
    usage: &'static str,
    run: fn(&mut Interp, &Request) -> TclResult,
}

struct Request<'a> {
    target: InterpId,
    /// The words up to the path, or up to the subcommand if there is none.
    head: &'a [Value],
    args: &'a [Value],
}

const fn subcommand(
    name: &'static str,
    arity: RangeInclusive<usize>,
    usage: &'static str,
    run: fn(&mut Interp, &Request) -> TclResult,
) -> Subcommand {
    Subcommand { name, arity, usage, run }
}

const ANY: usize = usize::MAX;

/// A child's own command has these.
static OF_A_CHILD: [Subcommand; 13] = [
    subcommand("alias", 1..=ANY, alias::CHILD_USAGE, alias::of_child),
    subcommand("aliases", 0..=0, "", alias::list),
    subcommand("bgerror", 0..=1, "?cmdPrefix?", bgerror),
    subcommand("debug", 0..=2, "?-frame ?bool??", debug),
    subcommand("eval", 1..=ANY, "arg ?arg ...?", eval),
    subcommand("expose", 1..=2, "hiddenCmdName ?cmdName?", hidden::expose),
    subcommand("hide", 1..=2, "cmdName ?hiddenCmdName?", hidden::hide),
    subcommand("hidden", 0..=0, "", hidden::list),
    subcommand("issafe", 0..=0, "", is_safe),
    subcommand("invokehidden", 1..=ANY, hidden::INVOKE_USAGE, hidden::invoke),
    subcommand("limit", 1..=ANY, "limitType ?-option value ...?", limit::limit),
    subcommand("marktrusted", 0..=0, "", mark_trusted),
    subcommand("recursionlimit", 0..=1, "?newlimit?", limit::recursion_limit),
];

const OPTIONS: &str = "alias aliases bgerror cancel children create debug delete eval exists expose hide \
                       hidden issafe invokehidden limit marktrusted recursionlimit slaves share target transfer";

fn interp(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1.., "cmd ?arg ...?")?;
    let options = Vec::from_iter(OPTIONS.split(' '));
    // 9.0 still takes `slaves`, but does not offer it.
    let unlisted = interp.dialect.pick(None, Some("slaves"));
    let option = choose(&args[1], "option", &options).map_err(|error| {
        choose_except(&args[1], "option", &options, unlisted).err().unwrap_or(error)
    })?;
    let usage = |rest: &str| Exception::wrong_args(&[args[0].clone(), option.into()], rest);
    match (option, &args[2..]) {
        ("alias", words) => alias::by_paths(interp, words).unwrap_or_else(|| {
            Err(usage(interp.dialect.pick(
                "slavePath slaveCmd ?masterPath masterCmd? ?arg ...?",
                "childPath childCmd ?parentPath parentCmd? ?arg ...?",
            )))
        }),
        ("cancel", words) => limit::cancel(interp, words, usage),
        ("create", words) => create::create(interp, words, usage),
        ("delete", paths) => create::delete(interp, paths),
        ("aliases" | "children" | "slaves" | "hidden" | "issafe" | "exists", [_, _, ..]) => {
            Err(usage("?path?"))
        }
        ("exists", path) => Ok(path.iter().all(|path| find(interp, path).is_ok()).into()),
        ("children" | "slaves", path) => {
            let parent = interp.interpreter(find_or_current(interp, path.first())?);
            Ok(parent.member.children.iter().map(|(name, _)| name.clone()).collect())
        }
        ("share" | "transfer", [from, name, to]) => {
            let from = find(interp, from)?;
            let channel = interp.interpreter(from).channel(name)?;
            interp.share_channel(channel, find(interp, to)?);
            if option == "transfer" {
                interp.visit(from, |interp| interp.detach_channel(channel)).transpose()?;
            }
            Ok(Value::empty())
        }
        ("share" | "transfer", _) => Err(usage(
            interp.dialect.pick("srcPath channelId destPath", "srcPath channel destPath"),
        )),
        ("target", [path, token]) => alias::target(interp, path, token),
        ("target", _) => Err(usage("path alias")),
        (_, words) => {
            let subcommand = of_a_child(option);
            let (path, rest) = (words.first(), words.get(1..).unwrap_or_default());
            let lacks_path = path.is_none() && !matches!(option, "aliases" | "hidden" | "issafe");
            if lacks_path || !subcommand.arity.contains(&rest.len()) {
                return Err(usage(format!("path {}", subcommand.usage).trim_end()));
            }
            let (target, head) = (find_or_current(interp, path)?, &args[..args.len() - rest.len()]);
            (subcommand.run)(interp, &Request { target, head, args: rest })
        }
    }
}

fn child_command(interp: &mut Interp, target: InterpId, args: &[Value]) -> TclResult {
    arity(args, 1.., "cmd ?arg ...?")?;
    let option = choose(&args[1], "option", &OF_A_CHILD.each_ref().map(|it| it.name))?;
    let (subcommand, head) = (of_a_child(option), [args[0].clone(), option.into()]);
    if !subcommand.arity.contains(&(args.len() - 2)) {
        return Err(Exception::wrong_args(&head, subcommand.usage));
    }
    if interp.find_interpreter(target).is_none() {
        return Err(not_found(&args[0]));
    }
    (subcommand.run)(interp, &Request { target, head: &head, args: &args[2..] })
}

fn of_a_child(name: &str) -> &'static Subcommand {
    OF_A_CHILD.iter().find(|it| it.name == name).expect("the other options have been dealt with")
}

fn eval(interp: &mut Interp, request: &Request) -> TclResult {
    let script = interp.joined(request.args)?;
    interp.start_in(request.target, move |interp| interp.start_handed_script(&script))
}

fn bgerror(interp: &mut Interp, request: &Request) -> TclResult {
    super::event::error_handler(interp.interpreter_mut(request.target), request.args.first())
}

/// Once it is on, it stays on.
fn debug(interp: &mut Interp, request: &Request) -> TclResult {
    let dialect = interp.dialect;
    let is_on = &mut interp.interpreter_mut(request.target).member.debugs_frames;
    let [option, wanted @ ..] = request.args else {
        return Ok(vec!["-frame".into(), (*is_on).into()].into());
    };
    choose(option, "debug option", &["-frame"])?;
    *is_on |= wanted.first().map_or(Ok(false), |wanted| wanted.boolean(dialect))?;
    Ok((*is_on).into())
}

fn is_safe(interp: &mut Interp, request: &Request) -> TclResult {
    Ok(interp.interpreter(request.target).member.is_safe.into())
}

fn mark_trusted(interp: &mut Interp, request: &Request) -> TclResult {
    require_trust(interp, "permission denied: safe interpreter cannot mark trusted")?;
    interp.interpreter_mut(request.target).member.is_safe = false;
    Ok(Value::empty())
}

fn require_trust(interp: &Interp, refusal: &str) -> TclResult<()> {
    if interp.member.is_safe { Err(misuse(refusal, "UNSAFE")) } else { Ok(()) }
}

fn misuse(message: impl Into<Value>, kind: &str) -> Exception {
    Exception::coded(message, &["TCL", "OPERATION", "INTERP", kind])
}

/// The interpreter that a list of names leads down to from the running one.
pub(super) fn find(interp: &Interp, path: &Value) -> TclResult<InterpId> {
    let child = |id, name: &Value| interp.find_interpreter(id)?.member.children.get(&name.text());
    path.list()?.iter().try_fold(interp.member.id, child).ok_or_else(|| not_found(path))
}

fn find_or_current(interp: &Interp, path: Option<&Value>) -> TclResult<InterpId> {
    path.map_or(Ok(interp.member.id), |path| find(interp, path))
}

fn not_found(path: &Value) -> Exception {
    let message = format!("could not find interpreter \"{path}\"");
    Exception::coded(message, &["TCL", "LOOKUP", "INTERP", &path.text()])
}

fn is_option(word: &Value) -> bool {
    word.text().starts_with('-')
}
