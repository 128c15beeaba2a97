//! Reading a file, and replacing one without ever leaving it half written.

use super::{Result, abridged, limits};
use std::io::{self, Read, Write};
use std::path::Path;

pub fn shown(path: &Path) -> String {
    abridged(&path.display().to_string(), 200)
}

/// Reads to the end, but no further than the memory limit allows a text to be parsed.
pub fn read_all(reader: impl Read, name: &str) -> Result<Vec<u8>> {
    let (mut bytes, most) = (Vec::new(), super::Limit::Memory.get().saturating_mul(250_000));
    reader
        .take(most.saturating_add(1))
        .read_to_end(&mut bytes)
        .map_err(|cause| error!("cannot read {name}: {cause}"))?;
    limits::reserve_bytes(4.0 * bytes.len() as f64, &format!("reading {name}"))?;
    Ok(bytes)
}

pub fn read(path: &Path) -> Result<Vec<u8>> {
    read_all(
        std::fs::File::open(path).map_err(|cause| error!("cannot read {}: {cause}", shown(path)))?,
        &shown(path),
    )
}

/// Writes beside the file and renames. A link is followed, and the file's permissions are kept.
pub fn write(path: &Path, bytes: &[u8]) -> Result<()> {
    replace(path, bytes).map_err(|cause| error!("cannot write {}: {cause}", shown(path)))
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let path = std::fs::canonicalize(path).unwrap_or_else(|_| path.to_path_buf());
    let existing = std::fs::metadata(&path).ok();
    match &existing {
        // A device or a pipe must not be renamed over.
        Some(metadata) if !metadata.is_file() => return std::fs::write(&path, bytes),
        Some(metadata) if metadata.permissions().readonly() => {
            return Err(io::Error::other("the file is read-only"));
        }
        _ => {}
    }
    let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    // Created as an ordinary file is, so that it gets the usual permissions and plain error messages.
    let mut draft = tempfile::Builder::new()
        .prefix(".mhres")
        .make_in(folder, |draft| std::fs::File::create_new(draft))?;
    draft.as_file_mut().write_all(bytes)?;
    if let Some(metadata) = existing {
        draft.as_file().set_permissions(metadata.permissions())?;
    }
    draft.as_file().sync_all()?;
    draft.persist(&path).map(drop).map_err(|failure| failure.error)
}
