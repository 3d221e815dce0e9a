//! The `cp-simplex` command: prints pastes, and bundles programs into one file.
//!
//! Both work alike. [`library`] reads the library's source as a list of items, [`shake`] picks those
//! that are needed, [`merge`] writes them as one module, and [`layout`] makes the text smaller until
//! it fits, at last with the help of [`punctuation`].
//!
//! [`bundle`] also leaves out what [`unprinted`], [`options`] and [`only_f64`] find, and edits the
//! user's program through [`redirect`], [`lints`] and [`proconio`]. If nothing else makes room,
//! [`compact`] shortens it.

mod arguments;
mod bundle;
mod calls;
mod compact;
mod editor;
mod edits;
mod files;
mod items;
mod judges;
mod layout;
mod library;
mod lints;
mod merge;
mod only_f64;
mod only_impl;
mod options;
mod paste;
mod paths;
mod proconio;
mod program;
mod punctuation;
mod redirect;
mod scan;
mod shake;
mod sources;
mod syntax;
mod unprinted;
mod uses;
mod variants;

use crate::arguments::Arguments;
use crate::files::{print, tell};
use crate::library::Library;
use std::ffi::OsString;
use std::path::Path;
use std::process::ExitCode;
use std::{env, fs};

const USAGE: &str = "\
Linear programming for contests, as one file to submit.

Usage:
  cp-simplex bundle FILE         print FILE (- for standard input) with the library code it uses
  cp-simplex snippet [NAME...]   print one paste with these modules (default: simplex)
  cp-simplex --help | --version

Options:
  --judge NAME    compact the library, then your text, until the output fits; add proconio
                  if the judge lacks it
  --limit BYTES   the same for any other judge, or another limit for a named one
  --compact       compact the library fully
  -o FILE         write to FILE

Options of snippet:
  --format plain|vscode|ultisnips   print it as an editor's snippet
  --dir DIR                         write DIR/NAME.rs for each name (default: all)
";

fn main() -> ExitCode {
    match run(&Vec::from_iter(env::args_os().skip(1))) {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            tell(&message);
            ExitCode::FAILURE
        }
    }
}

fn run(args: &[OsString]) -> Result<(), String> {
    let not_utf8 = |arg| format!("the argument {arg:?} is not UTF-8");
    let texts = args.iter().map(|arg| arg.to_str().ok_or_else(|| not_utf8(arg)));
    let args: Vec<&str> = texts.collect::<Result<_, _>>()?;
    let library = Library::new();
    let modules = library.public_modules.join(", ");
    let help = format!("{USAGE}\nModules: {modules}\nJudges: {}\n", judges::names());
    match args.as_slice() {
        _ if args.contains(&"--help") || args.contains(&"-h") => print(&help),
        ["--version" | "-V"] => print(&format!("cp-simplex {}\n", env!("CARGO_PKG_VERSION"))),
        ["bundle", rest @ ..] => bundle(&library, &Arguments::parse(rest)?),
        ["snippet", rest @ ..] => snippet(&library, &Arguments::parse(rest)?),
        [other, ..] => Err(format!("unknown command `{other}`; try --help")),
        [] => Err(format!("no command given\n\n{}", help.trim_end())),
    }
}

fn bundle(library: &Library, arguments: &Arguments) -> Result<(), String> {
    if arguments.format.is_some() || arguments.folder.is_some() {
        return Err("--format and --dir are options of snippet".into());
    }
    let file = match arguments.names[..] {
        [file] => file,
        _ => return Err("bundle takes one FILE, or - for standard input".into()),
    };
    if let Some(output) = arguments.output.filter(|output| files::are_same(file, output)) {
        return Err(format!("-o {output} would overwrite the input; name another file"));
    }
    let name = if file == "-" { "standard input" } else { file };
    let in_file = |fault: String| format!("{name}: {fault}");
    let source = files::read(file).map_err(in_file)?;
    let text = bundle::bundle(library, &source, arguments.target).map_err(in_file)?;
    deliver(&text, arguments)
}

fn snippet(library: &Library, arguments: &Arguments) -> Result<(), String> {
    if let Some(folder) = arguments.folder {
        return write_pastes(library, Path::new(folder), arguments);
    }
    let names = if arguments.names.is_empty() { &["simplex"] } else { &arguments.names[..] };
    let paste = paste::snippet(library, names, arguments.target)?;
    let trigger = names.join("_");
    let text = match arguments.format.unwrap_or("plain") {
        "plain" => paste,
        "vscode" => editor::vscode(&trigger, &paste),
        "ultisnips" => editor::ultisnips(&trigger, &paste),
        other => return Err(format!("unknown format `{other}`; try --help")),
    };
    deliver(&text, arguments)
}

/// Overwrites only earlier pastes, so that a slip such as `--dir src` loses nothing.
fn write_pastes(library: &Library, folder: &Path, arguments: &Arguments) -> Result<(), String> {
    if arguments.output.is_some() || arguments.is_for_editor() {
        return Err("--dir writes only plain pastes, and takes no -o".into());
    }
    let names = if arguments.names.is_empty() { &library.public_modules } else { &arguments.names };
    for name in names {
        let paste = paste::snippet(library, &[name], arguments.target)?;
        let path = folder.join(format!("{name}.rs"));
        let shown = path.display();
        let is_paste = |bytes: &[u8]| bytes.starts_with(library::SIGNATURE.as_bytes());
        if fs::read(&path).map_or(false, |old| !is_paste(&old)) {
            return Err(format!("{shown} is not a paste of this library; it was left as it is"));
        }
        fs::create_dir_all(folder).map_err(|error| format!("cannot write {shown}: {error}"))?;
        files::write(&path, &paste)?;
        print(&format!("{shown}: {} bytes\n", paste.len()))?;
    }
    Ok(())
}

fn deliver(text: &str, arguments: &Arguments) -> Result<(), String> {
    match arguments.output {
        Some(file) => files::write(Path::new(file), text)?,
        None => print(text)?,
    }
    if !arguments.is_for_editor() {
        arguments.target.warn_if_large(text);
    }
    Ok(())
}
