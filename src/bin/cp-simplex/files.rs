//! Reads a program, and writes a file without losing anything.

use crate::scan::{NOT_UTF8, at_line};
use std::io::{self, ErrorKind, Read, Write};
use std::path::{Path, PathBuf};
use std::{fs, process, str};

/// The largest input, which is twice what any known judge takes.
const MAX_BYTES: usize = 2 << 20;

/// The text of a file, or of standard input for `-`: with no byte-order mark, and with CRLF as LF.
pub fn read(file: &str) -> Result<String, String> {
    let bytes = read_bytes(file).map_err(|error| format!("cannot be read: {error}"))?;
    if bytes.len() > MAX_BYTES {
        let message = format!("the input exceeds the limit of {MAX_BYTES} bytes");
        return Err(at_line(&bytes, MAX_BYTES, &message));
    }
    let text =
        str::from_utf8(&bytes).map_err(|error| at_line(&bytes, error.valid_up_to(), NOT_UTF8))?;
    Ok(text.trim_start_matches('\u{feff}').replace("\r\n", "\n"))
}

/// It stops one byte past the limit.
fn read_bytes(file: &str) -> io::Result<Vec<u8>> {
    let reader: Box<dyn Read> =
        if file == "-" { Box::new(io::stdin()) } else { Box::new(fs::File::open(file)?) };
    let mut bytes = vec![];
    reader.take(MAX_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Whether both paths lead to one file. For `-`, that is the file behind standard input, if known.
pub fn are_same(input: &str, output: &str) -> bool {
    let input = if input == "-" { "/dev/stdin" } else { input };
    match (fs::canonicalize(input), fs::canonicalize(output)) {
        (Ok(input), Ok(output)) => input == output,
        _ => false,
    }
}

/// Writes the whole text, or leaves the file as it was.
pub fn write(path: &Path, text: &str) -> Result<(), String> {
    // Renaming onto a link or a device would replace it.
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_path_buf());
    let is_device = target.exists() && !target.is_file();
    let written = if is_device { fs::write(target, text) } else { replace(target, text) };
    written.map_err(|error| format!("cannot write {}: {error}", path.display()))
}

fn replace(target: PathBuf, text: &str) -> io::Result<()> {
    if fs::metadata(&target).map_or(false, |old| old.permissions().readonly()) {
        return Err(io::Error::new(ErrorKind::PermissionDenied, "it is read-only"));
    }
    let draft = target.with_extension(format!("{}.tmp", process::id()));
    let written = fs::write(&draft, text).and_then(|()| fs::rename(&draft, target));
    if written.is_err() {
        // There may be no draft to remove, and the first error is the one to report.
        let _ = fs::remove_file(draft);
    }
    written
}

/// A reader that stops early, as `head` does, is no error.
pub fn print(text: &str) -> Result<(), String> {
    let mut output = io::stdout().lock();
    match output.write_all(text.as_bytes()).and_then(|()| output.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(format!("cannot write the output: {error}"))
        }
        _ => Ok(()),
    }
}

pub fn tell(message: &str) {
    // If standard error is closed too, there is nobody left to tell.
    let _ = writeln!(io::stderr(), "cp-simplex: {message}");
}
