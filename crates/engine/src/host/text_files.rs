//! A `FileSource` for a host that has its files at hand.

use crate::state::files::{DEFAULT_DIRECTORY, FileSource, Listed, absolute_path, child_path};
use std::collections::BTreeMap;

/// Texts by their names, which are taken from `DEFAULT_DIRECTORY`.
pub struct TextFiles(BTreeMap<String, String>);

impl TextFiles {
    pub fn new<'a>(files: impl IntoIterator<Item = (&'a str, &'a str)>) -> Self {
        let entry = |(name, text): (_, &str)| (absolute_path(DEFAULT_DIRECTORY, name), text.into());
        Self(files.into_iter().map(entry).collect())
    }
}

impl FileSource for TextFiles {
    fn list(&self, path: &str) -> Vec<Listed> {
        let folder = child_path(path, "");
        let inside = self.0.iter().filter_map(|(path, text)| {
            let rest = path.strip_prefix(&folder)?;
            Some(rest.split_once('/').map_or((rest, Some(text.len() as u64)), |it| (it.0, None)))
        });
        let sizes: BTreeMap<_, _> = inside.collect();
        let listed = |(name, size): (&str, _)| Listed {
            name: name.into(),
            size,
            modified: None,
            link: None,
        };
        sizes.into_iter().map(listed).collect()
    }

    fn read(&self, path: &str) -> Result<Vec<u8>, String> {
        self.read_script(path).map(String::into_bytes)
    }

    fn read_script(&self, path: &str) -> Result<String, String> {
        self.0.get(path).cloned().ok_or_else(|| "no such file or directory".to_owned())
    }
}
