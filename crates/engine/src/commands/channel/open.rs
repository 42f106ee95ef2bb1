//! `open`, `chan pipe`, `file tempfile`, and the channels that a run starts with.

use super::access::Access;
use super::failure::TOO_MANY_FILES;
use crate::base::arguments::arity;
use crate::base::exception::{Exception, TclResult};
use crate::base::text::encoding::Profile;
use crate::base::value::Value;
use crate::commands::encoding::{encoding_named, system_name};
use crate::commands::file::expand_home;
use crate::commands::sandbox::outside;
use crate::interp::Interp;
use crate::state::channels::{
    Buffer, Buffering, ChannelId, ChannelTable, Device, Directions, Stream,
};
use crate::state::files::{
    Contents, Errno, FileError, FileResult, LastLink, NodeKind, READABLE, WRITABLE, child_path,
};
use crate::state::interpreters::InterpId;
use crate::state::observe::Channel;

const UMASK: u16 = 0o022;
const STANDARD_NAMES: [&str; 3] = ["stdin", "stdout", "stderr"];
/// The usual limit of a process on Linux.
const MOST_DESCRIPTORS: usize = 1024;

pub(super) fn open(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 1..=3, "fileName ?access? ?permissions?")?;
    let permissions = args.get(3).map(|word| word.int32(interp.dialect)).transpose()?;
    let name = &args[1];
    if name.text().starts_with('|') {
        return outside(interp, "open |");
    }
    let mut access = Access::parse(args.get(2).unwrap_or(&"r".into()), interp.dialect)?;
    access.permissions = permissions.map(|bits| bits as u16 & 0o7777 & !UMASK);
    let path = expand_home(interp, &name.text())?;
    if path.contains('\0') {
        let message = format!("couldn't open \"{name}\": filename is invalid on this platform");
        return Err(Exception::error(message));
    }
    let id = match open_path(interp, &path, &access) {
        Ok(id) => id,
        Err(FileError::Errno(missing @ Errno::NO_ENTRY)) if access.has("CREAT") => {
            let error = missing.raise(&format!("couldn't open \"{name}\""));
            return interp.absent(&format!("open {name}"), error);
        }
        Err(error) => {
            let error = interp.file_error(error, "couldn't open", name);
            return interp.carry_on_if_missing("open", name, error);
        }
    };
    if access.has("BINARY") {
        let dialect = interp.dialect;
        interp.stream_mut(id).settings.make_binary(dialect);
    }
    Ok(interp.attach_channel(id))
}

fn open_path(interp: &mut Interp, path: &str, access: &Access) -> FileResult<ChannelId> {
    let descriptor = interp.free_descriptor()?;
    interp.charge(path.len())?;
    let device = match &*interp.absolute_path(path) {
        "/dev/null" => Device::Null,
        "/dev/stdin" => Device::Stdin,
        "/dev/stdout" => console(Channel::Stdout),
        "/dev/stderr" => console(Channel::Stderr),
        _ => open_file(interp, path, access)?,
    };
    Ok(interp.add_file_stream(descriptor, device, access.directions))
}

fn open_file(interp: &mut Interp, path: &str, access: &Access) -> FileResult<Device> {
    let must_be_new = access.has("CREAT") && access.has("EXCL");
    let last_link = if must_be_new { LastLink::Keep } else { LastLink::Follow };
    let location = interp.locate_file(path, last_link)?;
    let node = match location.node {
        Some(_) if must_be_new => return Err(Errno::exists(interp.dialect).into()),
        Some(node) => {
            let needs = [(Directions::READ, READABLE), (Directions::WRITE, WRITABLE)];
            for (_, permission) in needs.into_iter().filter(|it| access.directions.contains(it.0)) {
                interp.check_permission(node, permission)?;
            }
            node
        }
        None if !access.has("CREAT") => return Err(Errno::NO_ENTRY.into()),
        None if path.ends_with('/') => return Err(Errno::is_folder(interp.dialect).into()),
        None => {
            interp.check_permission(location.folder, WRITABLE)?;
            interp.pay_for_nodes(1)?;
            let empty = NodeKind::File(Contents::default());
            let node = interp.create_node(location.folder, &location.name, empty);
            interp.state.files.nodes[node].permissions = access.permissions;
            node
        }
    };
    let mut position = 0;
    if interp.node(node).is_folder() {
        if access.directions.contains(Directions::WRITE) || access.has("CREAT") {
            return Err(Errno::is_folder(interp.dialect).into());
        }
    } else if access.has("TRUNC") {
        // The host is not asked for bytes that are about to go.
        interp.state.files.nodes[node].kind = NodeKind::File(Contents::default());
        interp.contents_mut(node)?;
    } else {
        let size = interp.contents(node)?.len();
        position = if access.starts_at_end { size as i64 } else { 0 };
    }
    interp.hold_node(node);
    Ok(Device::File { node, position, appends: access.has("APPEND") })
}

pub(super) fn pipe(interp: &mut Interp, args: &[Value]) -> TclResult {
    if args.len() > 1 {
        return Err(Exception::wrong_args(&args[..1], ""));
    }
    let add_end = |interp: &mut Interp, device, direction| {
        let descriptor = interp.free_descriptor().map_err(|it| it.raise("pipe creation failed"))?;
        let id = interp.add_file_stream(descriptor, device, direction);
        TclResult::Ok((id, interp.attach_channel(id)))
    };
    let (outlet, reader) = add_end(interp, Device::Null, Directions::READ)?;
    let (inlet, writer) = add_end(interp, Device::PipeInlet { outlet }, Directions::WRITE)
        .inspect_err(|_| drop(interp.detach_channel(outlet)))?;
    interp.stream_mut(outlet).device = Device::PipeOutlet { held: Buffer::default(), inlet };
    Ok(vec![reader, writer].into())
}

pub(super) fn temporary_file(interp: &mut Interp, args: &[Value]) -> TclResult {
    arity(args, 0..=2, "?nameVar? ?template?")?;
    let template = args.get(2).map(Value::to_string).unwrap_or_default();
    let (id, path) = create_temporary(interp, &template, args.len() > 1)
        .map_err(|error| error.raise("can't create temporary file"))?;
    let name = interp.attach_channel(id);
    if let Some(variable) = args.get(1) {
        interp.set_var(variable, path.into()).inspect_err(|_| drop(interp.detach_channel(id)))?;
    }
    Ok(name)
}

/// A file that does not keep its name lasts only as long as its channel.
fn create_temporary(
    interp: &mut Interp,
    template: &str,
    keeps_name: bool,
) -> FileResult<(ChannelId, String)> {
    let (folder, tail) = template.split_at(template.rfind('/').map_or(0, |slash| slash + 1));
    let (stem, extension) = tail.split_at(tail.rfind('.').unwrap_or(tail.len()));
    let folder = if folder.is_empty() { "/tmp" } else { folder };
    let stem = if stem.is_empty() { "tcl" } else { stem };
    loop {
        interp.state.channels.temporary_files += 1;
        let number = interp.state.channels.temporary_files;
        let path = child_path(folder, &format!("{stem}_{number:06}{extension}"));
        let location = interp.locate_file(&path, LastLink::Keep)?;
        if location.node.is_none() {
            let (directions, flags) = (Directions::all(), vec!["CREAT"]);
            let access =
                Access { directions, flags, permissions: Some(0o600), starts_at_end: false };
            let id = open_path(interp, &path, &access)?;
            if !keeps_name {
                interp.set_entry(location.folder, &location.name, None);
            }
            return Ok((id, path));
        }
    }
}

fn console(sink: Channel) -> Device {
    Device::Console { sink, partial: Vec::new() }
}

impl Interp {
    pub(super) fn open_standard_channels(&mut self) {
        for (device, direction, buffering) in [
            (Device::Stdin, Directions::READ, Buffering::Line),
            (console(Channel::Stdout), Directions::WRITE, Buffering::Line),
            (console(Channel::Stderr), Directions::WRITE, Buffering::None),
        ] {
            let id = self.add_stream(Value::empty(), device, direction);
            let dialect = self.dialect;
            let settings = &mut self.stream_mut(id).settings;
            settings.buffering = buffering;
            if buffering == Buffering::None {
                settings.profile = dialect.pick(Profile::Tcl8, Profile::Replace);
            }
            self.attach_channel(id);
        }
    }

    /// An `open` or `socket` that the run carries on past gives an empty string. That then names a
    /// channel like `/dev/null`, which never closes, so that the script can go on to use it.
    pub(in crate::commands) fn open_nameless_channel(&mut self) {
        let (device, directions) = (Device::Null, Directions::all());
        let id = self.state.channels.insert(Stream { device, directions, ..Stream::default() });
        self.attach_channel(id);
    }

    /// A new interpreter gets the run's standard channels, unless it is safe.
    pub(in crate::commands) fn give_standard_channels(&mut self, child: InterpId) {
        self.interpreter_mut(child).state.channel_table = ChannelTable::default();
        if !self.interpreter(child).member.is_safe {
            let open = STANDARD_NAMES.map(|name| self.standard_channel(name));
            open.into_iter().flatten().for_each(|id| self.share_channel(id, child));
        }
    }

    fn standard_channel(&self, name: &str) -> Option<ChannelId> {
        self.state.channels.iter().find(|(_, stream)| stream.name == *name).map(|(id, _)| id)
    }

    /// A new channel takes the name of a standard one that has been closed, in place of its own.
    pub(super) fn add_stream(
        &mut self,
        name: Value,
        device: Device,
        directions: Directions,
    ) -> ChannelId {
        let is_vacant = |name: &&str| self.standard_channel(name).is_none();
        let name = STANDARD_NAMES.into_iter().find(is_vacant).map_or(name, Value::from);
        let mut stream = Stream { name, device, directions, ..Stream::default() };
        let (settings, system) = (&mut stream.settings, system_name(self));
        if let Ok(encoding) = encoding_named(&system, self.dialect) {
            (settings.encoding, settings.encoding_name) = (encoding, system);
        }
        settings.profile = self.dialect.pick(Profile::Tcl8, Profile::Strict);
        self.state.channels.insert(stream)
    }

    fn add_file_stream(
        &mut self,
        descriptor: usize,
        device: Device,
        directions: Directions,
    ) -> ChannelId {
        let name = Value::from(format!("file{descriptor}"));
        let id = self.add_stream(name.clone(), device, directions);
        let stream = self.stream_mut(id);
        stream.descriptor = (stream.name == name).then_some(descriptor);
        id
    }

    /// The lowest, as Unix gives them out.
    fn free_descriptor(&mut self) -> FileResult<usize> {
        self.charge(100 + self.state.channels.count() * 4)?;
        let mut is_taken = [false; MOST_DESCRIPTORS];
        let descriptors = self.state.channels.iter().filter_map(|(_, stream)| stream.descriptor);
        descriptors.for_each(|descriptor| is_taken[descriptor] = true);
        let mut all = STANDARD_NAMES.len()..MOST_DESCRIPTORS;
        Ok(all.find(|&descriptor| !is_taken[descriptor]).ok_or(TOO_MANY_FILES)?)
    }
}
