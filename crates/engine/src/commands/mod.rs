//! The top storey: the built-in commands. Each family has an `install` that names what it provides,
//! and nothing outside this folder imports any of it.

mod array;
mod binary;
mod channel;
mod clock;
mod control;
mod coroutine;
mod dict;
mod encoding;
mod event;
mod file;
mod format;
mod globals;
mod info;
mod interp;
mod library;
mod list;
mod math;
mod namespace;
mod oo;
mod package;
mod precision;
mod prefix;
mod procedure;
mod regexp;
mod registry;
mod sandbox;
mod scan;
mod scope;
mod source;
mod string;
mod trace;
mod variable;
mod zlib;

use registry::Registry;

use crate::base::budget::account::on_host_account;
use crate::base::dialect::Dialect;
use crate::interp::Interp;

impl Interp {
    pub fn new(dialect: Dialect) -> Self {
        on_host_account(u64::MAX, || {
            let mut interp = Self::without_commands(dialect);
            install(&mut interp);
            interp
        })
    }
}

fn install(interp: &mut Interp) {
    let families: &[fn(&mut Registry)] = &[
        array::install,
        binary::install,
        channel::install,
        clock::install,
        control::install,
        coroutine::install,
        dict::install,
        encoding::install,
        event::install,
        file::install,
        format::install,
        globals::install,
        info::install,
        interp::install,
        library::install,
        list::install,
        math::install,
        namespace::install,
        oo::install,
        package::install,
        prefix::install,
        procedure::install,
        regexp::install,
        sandbox::install,
        scan::install,
        scope::install,
        source::install,
        string::install,
        trace::install,
        variable::install,
        zlib::install,
    ];
    let mut registry = Registry::new(interp);
    families.iter().for_each(|install| install(&mut registry));
}
