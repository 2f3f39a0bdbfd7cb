//! Reading and writing files so that no input hangs us and no failure damages one.

use std::fs::{self, File};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

/// Reads an ordinary file of at most `limit` bytes.
pub fn read_file(path: &Path, limit: usize) -> io::Result<Vec<u8>> {
    // Asked before opening, because opening a named pipe waits for a writer.
    let metadata = fs::metadata(path).map_err(in_plain_words)?;
    require_ordinary(&metadata)?;
    if metadata.len() > limit as u64 {
        return Err(too_large(limit));
    }
    read_stream(File::open(path).map_err(in_plain_words)?, limit)
}

/// Reads to the end, unless that is more than `limit` bytes away.
pub fn read_stream(stream: impl Read, limit: usize) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    stream.take(limit as u64 + 1).read_to_end(&mut bytes)?;
    if bytes.len() > limit { Err(too_large(limit)) } else { Ok(bytes) }
}

/// Replaces the file only once the new one is complete. Links are followed and permissions kept.
pub fn write_file(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let old = fs::metadata(&path).ok();
    if let Some(old) = &old {
        require_ordinary(old)?;
        if old.permissions().readonly() {
            return Err(io::Error::new(ErrorKind::PermissionDenied, "the file is read-only"));
        }
    }
    let folder = folder_of(&path);
    if !folder.is_dir() {
        return Err(io::Error::new(ErrorKind::NotFound, format!("there is no folder {}", folder.display())));
    }
    // `create_new` rather than the library's own opener, which would make the file private.
    let mut draft = tempfile::Builder::new()
        .prefix(".automata-")
        .make_in(folder, |draft| File::create_new(draft))
        .map_err(in_plain_words)?;
    draft.write_all(bytes)?;
    if let Some(old) = old {
        draft.as_file().set_permissions(old.permissions())?;
    }
    draft.as_file().sync_data()?;
    draft.persist(&path).map(drop).map_err(|failure| in_plain_words(failure.error))
}

/// The folder that holds `path`; `.` for a bare file name.
pub fn folder_of(path: &Path) -> PathBuf {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new(".")).to_owned()
}

fn require_ordinary(metadata: &fs::Metadata) -> io::Result<()> {
    if metadata.is_dir() {
        Err(io::Error::new(ErrorKind::IsADirectory, "it is a folder, not a file"))
    } else if metadata.is_file() {
        Ok(())
    } else {
        Err(io::Error::new(ErrorKind::InvalidInput, "it is a device or a pipe, not an ordinary file"))
    }
}

fn too_large(limit: usize) -> io::Error {
    let size = if limit >= 1 << 20 { format!("{} MB", limit >> 20) } else { format!("{limit} bytes") };
    io::Error::new(ErrorKind::FileTooLarge, format!("it is larger than the limit of {size}"))
}

fn in_plain_words(error: io::Error) -> io::Error {
    match error.kind() {
        ErrorKind::NotFound => io::Error::new(error.kind(), "there is no such file"),
        ErrorKind::PermissionDenied => io::Error::new(error.kind(), "permission is denied"),
        _ => error,
    }
}
