//! A real tclsh that runs one program after another, each in a new interpreter.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::sync::atomic::{AtomicU32, Ordering};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;
use tclscope_engine::Dialect;

const SERVER: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/generated/server.tcl");
/// A program takes milliseconds, so even on a busy machine this means a hang.
const PATIENCE: Duration = Duration::from_secs(30);
const WITH_ONE_GIGABYTE: &str = r#"ulimit -v 1000000; exec "$0" "$@""#;

#[derive(Clone, Copy, Debug)]
pub enum Mode {
    /// As any script runs: tclsh turns many commands into bytecode of their own.
    Compiled,
    /// Every command goes through its ordinary implementation, and freed arrays are overwritten.
    Uncompiled,
}

pub struct Tclsh {
    dialect: Dialect,
    process: Child,
    replies: Receiver<String>,
    /// The folder that programs write their files in.
    scratch: String,
}

impl Tclsh {
    pub fn start(dialect: Dialect) -> Self {
        let variable = format!("TCLSH{}", dialect.version().replace('.', ""));
        let executable = std::env::var(&variable)
            .unwrap_or_else(|_| panic!("{variable} is not set: run npm test"));
        static STARTED: AtomicU32 = AtomicU32::new(0);
        let (test, count) = (std::process::id(), STARTED.fetch_add(1, Ordering::Relaxed));
        let scratch = format!("{}/generated-{test}-{count}", env!("CARGO_TARGET_TMPDIR"));
        let capped = ["sh", "-c", WITH_ONE_GIGABYTE, &executable, SERVER, &scratch];
        let words = if cfg!(target_os = "linux") { &capped[..] } else { &capped[3..] };
        let mut command = Command::new(words[0]);
        command.args(&words[1..]).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut process = command.stderr(Stdio::null()).spawn().expect("tclsh can be started");
        let mut output = BufReader::new(process.stdout.take().expect("it is piped"));
        let (sender, replies) = channel();
        std::thread::spawn(move || {
            std::iter::from_fn(|| read_reply(&mut output)).try_for_each(|reply| sender.send(reply))
        });
        Self { dialect, process, replies, scratch }
    }

    /// What the program printed, or `None` if tclsh crashed or hung.
    pub fn run(&mut self, program: &str, mode: Mode) -> Option<String> {
        let request = format!("{mode:?} {}\n{program}", program.len());
        let sent = self.process.stdin.as_mut()?.write_all(request.as_bytes());
        let reply = sent.ok().and_then(|()| self.replies.recv_timeout(PATIENCE).ok());
        if reply.is_none() {
            self.restart();
        }
        reply
    }

    pub fn restart(&mut self) {
        *self = Self::start(self.dialect);
    }
}

impl Drop for Tclsh {
    fn drop(&mut self) {
        let _ = self.process.kill();
        let _ = self.process.wait();
        let _ = std::fs::remove_dir_all(&self.scratch);
    }
}

fn read_reply(output: &mut impl BufRead) -> Option<String> {
    let mut header = String::new();
    output.read_line(&mut header).ok()?;
    let mut reply = vec![0; header.trim().parse().ok()?];
    output.read_exact(&mut reply).ok()?;
    Some(String::from_utf8_lossy(&reply).into_owned())
}
