//! Writes the file that a command is asked for, so that a failure loses nothing.
//!
//! The safest way is to write a new file and rename it over the old one. But a file is more than its
//! contents: it has an owner, other names and attributes, or it is a stream that the shell has opened.
//! Where a new file cannot be the same in all of that, the old one is written in place.

use std::fs::{self, File};
use std::io::{self, Read, Seek, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use super::input::is_standard_stream;
use super::output::print;
use super::{Failure, Outcome};

/// As many links in a row as Linux follows.
const MAX_LINKS: usize = 40;

/// `-` is standard output.
pub(super) fn write_file(path: &Path, bytes: &[u8]) -> Outcome {
    if is_standard_stream(path) {
        return print(|out| out.write_all(bytes));
    }
    write_through_links(path.into(), bytes).map_err(|error| match error.kind() {
        io::ErrorKind::BrokenPipe => Failure::Output(error),
        _ => Failure::Write(
            anyhow::Error::new(error).context(format!("cannot write `{}`", path.display())),
        ),
    })
}

fn write_through_links(mut path: PathBuf, bytes: &[u8]) -> io::Result<()> {
    for _ in 0..=MAX_LINKS {
        if let Some(stream) = open_stream(&path) {
            return stream?.write_all(bytes);
        }
        match fs::read_link(&path) {
            Ok(target) => path = folder_of(&path).join(target),
            Err(_) => return write(&path, bytes),
        }
    }
    Err(io::Error::other("its links lead round in a circle"))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| *folder != "").unwrap_or(Path::new("."))
}

/// The stream that a name such as `/dev/fd/1` stands for. What it holds already must stay.
#[cfg(unix)]
fn open_stream(path: &Path) -> Option<io::Result<File>> {
    let descriptor = path.file_name()?.to_str()?.parse().ok()?;
    let folder = folder_of(path).canonicalize().ok()?;
    if Path::new("/dev/fd").canonicalize().is_ok_and(|own| own == folder) {
        return Some(super::system::duplicate(descriptor));
    }
    let is_another_process = folder.starts_with("/proc") && folder.ends_with("fd");
    is_another_process.then(|| File::options().append(true).open(path))
}

#[cfg(not(unix))]
fn open_stream(_: &Path) -> Option<io::Result<File>> {
    None
}

fn write(path: &Path, bytes: &[u8]) -> io::Result<()> {
    // `File::create_new` gives the usual permissions, where a temporary file's would be private.
    let create = || {
        tempfile::Builder::new()
            .prefix(".hlc")
            .make_in(folder_of(path), |name| File::create_new(name))
    };
    let Ok(old) = fs::metadata(path) else {
        return filled(create()?, bytes)?.persist(path).map(drop).map_err(|failure| failure.error);
    };
    if !old.is_file() {
        return fs::write(path, bytes);
    }
    if let Some(new) = create().ok().filter(|new| make_alike(new, path, &old).is_ok_and(|is| is))
        // A file that is a mount point, as one in a container may be, cannot be renamed over.
        && filled(new, bytes)?.persist(path).is_ok()
    {
        return Ok(());
    }
    overwrite(path, bytes, old.len())
}

fn filled(mut file: NamedTempFile, bytes: &[u8]) -> io::Result<NamedTempFile> {
    file.as_file_mut().write_all(bytes)?;
    file.as_file().sync_data().map(|()| file)
}

/// Gives a new file the owner and permissions of an old one. Says whether it can then stand for it.
#[cfg_attr(not(unix), expect(unused_variables))]
fn make_alike(new: &NamedTempFile, path: &Path, old: &fs::Metadata) -> io::Result<bool> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};
        if old.nlink() > 1 || has_attributes(path) || has_attributes(new.path()) {
            return Ok(false);
        }
        fchown(new.as_file(), Some(old.uid()), Some(old.gid()))?;
    }
    new.as_file().set_permissions(old.permissions()).map(|()| true)
}

/// Extended attributes, among which are access lists. Every file has SELinux's where that is on.
#[cfg(any(target_os = "linux", target_os = "macos"))]
fn has_attributes(path: &Path) -> bool {
    let length = rustix::fs::listxattr(path, &mut [0u8; 0][..]).unwrap_or(0);
    let mut names = vec![0u8; length];
    length > 0
        && (rustix::fs::listxattr(path, &mut names[..]).is_err() || names != b"security.selinux\0")
}

#[cfg(all(unix, not(any(target_os = "linux", target_os = "macos"))))]
fn has_attributes(_: &Path) -> bool {
    false
}

/// Writes in place, and puts the old contents back if that fails.
fn overwrite(path: &Path, bytes: &[u8], old_len: u64) -> io::Result<()> {
    let mut file = File::options().write(true).open(path)?;
    let mut covered = Vec::new();
    // A file that cannot be read can still be written.
    let _ = File::open(path).and_then(|old| old.take(bytes.len() as u64).read_to_end(&mut covered));
    if let Err(error) = file.write_all(bytes).and_then(|()| file.sync_data()) {
        let _ = file.set_len(old_len);
        let _ = file.rewind().and_then(|()| file.write_all(&covered));
        return Err(error);
    }
    file.set_len(bytes.len() as u64)
}
