//! Replacing a file so that it is whole at every moment.

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

/// A folder in which a file was replaced. A power cut can undo that until the folder is synced.
#[must_use]
pub(super) struct Unsynced(PathBuf);

impl Unsynced {
    pub(super) fn sync(self) -> io::Result<()> {
        if cfg!(unix) { File::open(self.0)?.sync_all() } else { Ok(()) }
    }
}

/// Has `write` fill a new file beside `path`, and renames that over `path` once it is on the disk.
/// After an error, `path` is as it was.
pub(super) fn replace(
    path: &Path,
    write: impl FnOnce(&File) -> io::Result<()>,
) -> io::Result<Unsynced> {
    let (path, old) = target(std::path::absolute(path)?)?;
    let folder = path.parent().ok_or(ErrorKind::IsADirectory)?;
    // The file is created with the usual permissions. Those of a temporary file would let only its
    // owner read it.
    let draft = tempfile::Builder::new()
        .prefix(".rnck-")
        .suffix(".tmp")
        .make_in(folder, |path| File::create_new(path))?;
    if let Some(old) = old {
        inherit(draft.as_file(), &old)?;
    }
    write(draft.as_file())?;
    draft.as_file().sync_all()?;
    draft.persist(&path)?;
    Ok(Unsynced(folder.into()))
}

/// Where `path` leads, and the file there if there is one. Renaming over a symbolic link would
/// replace the link, and leave its file out of date.
fn target(mut path: PathBuf) -> io::Result<(PathBuf, Option<Metadata>)> {
    loop {
        // Here the system refuses links that go in a circle, or that this user must not follow.
        let old = match fs::metadata(&path) {
            Ok(old) if old.is_file() => Some(old),
            Ok(old) if old.is_dir() => return Err(ErrorKind::IsADirectory.into()),
            Ok(_) => return Err(io::Error::new(ErrorKind::InvalidInput, "not a regular file")),
            Err(error) if error.kind() == ErrorKind::NotFound => None,
            Err(error) => return Err(error),
        };
        let Ok(next) = fs::read_link(&path) else { return Ok((path, old)) };
        path.pop();
        path.push(next);
    }
}

fn inherit(draft: &File, old: &Metadata) -> io::Result<()> {
    #[cfg(unix)]
    {
        use std::os::unix::fs::{MetadataExt, fchown};

        // These are two calls, because any member of a group may set the group, but only root may
        // set the owner.
        _ = fchown(draft, None, Some(old.gid()));
        _ = fchown(draft, Some(old.uid()), None);
    }
    draft.set_permissions(old.permissions())
}
