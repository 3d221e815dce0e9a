//! The `cp-simplex` command: prints pastes, and bundles programs into one file.

mod bundle;
mod editor;
mod paste;
mod paths;
mod scan;
mod sources;

use std::io::{self, ErrorKind, Read, Write};
use std::path::Path;
use std::process::ExitCode;
use std::{env, fs};

const CODEFORCES_LIMIT: usize = 64 * 1024;
const HELP: &str = "\
Linear programming for contests, as one file to submit.

Usage:
  cp-simplex bundle FILE             print FILE (- for standard input) with the modules it uses
  cp-simplex snippet [NAME...]       print one paste with these modules (default: simplex)
      --format plain|vscode|ultisnips    print it as an editor's snippet
      --dir DIR                          write DIR/NAME.rs for each name (default: all) instead
  cp-simplex --help | --version

Modules: simplex, wide, exact, model, branch, sparse, textbook
";

fn main() -> ExitCode {
    let args: Result<Vec<_>, _> = env::args_os().skip(1).map(|arg| arg.into_string()).collect();
    let args = args.map_err(|arg| format!("the argument {arg:?} is not UTF-8"));
    match args
        .and_then(|args| run(&args.iter().map(String::as_str).collect::<Vec<_>>()))
        .and_then(print)
    {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            tell(&message);
            ExitCode::FAILURE
        }
    }
}

// If standard error is closed too, there is nobody left to tell.
fn tell(message: &str) {
    let _ = writeln!(io::stderr(), "cp-simplex: {message}");
}

fn print(text: String) -> Result<(), String> {
    let mut output = io::stdout().lock();
    match output.write_all(text.as_bytes()).and_then(|()| output.flush()) {
        Err(error) if error.kind() == ErrorKind::BrokenPipe => return Ok(()),
        written => written.map_err(|error| format!("cannot write the output: {error}"))?,
    }
    if text.len() > CODEFORCES_LIMIT {
        tell(&format!(
            "warning: the output is {} bytes, past the 64 KB that Codeforces takes",
            text.len()
        ));
    }
    Ok(())
}

fn run(args: &[&str]) -> Result<String, String> {
    match args {
        _ if args.contains(&"--help") || args.contains(&"-h") => Ok(HELP.into()),
        ["--version" | "-V"] => Ok(format!("cp-simplex {}\n", env!("CARGO_PKG_VERSION"))),
        ["bundle", file] => {
            let name = if *file == "-" { "standard input" } else { file };
            read(file)
                .and_then(|source| bundle::bundle(&source))
                .map_err(|fault| format!("{name}: {fault}"))
        }
        ["bundle", ..] => Err("bundle takes one FILE, or - for standard input".into()),
        ["snippet", rest @ ..] => snippet(rest),
        [other, ..] => Err(format!("unknown command `{other}`; try --help")),
        [] => Err(format!("no command given\n\n{}", HELP.trim_end())),
    }
}

// The text as rustc sees it: with no byte-order mark, and with CRLF as LF.
fn read(file: &str) -> Result<String, String> {
    let mut bytes = vec![];
    let read = if file == "-" {
        io::stdin().read_to_end(&mut bytes)
    } else {
        fs::File::open(file).and_then(|mut file| file.read_to_end(&mut bytes))
    };
    read.map_err(|error| format!("cannot be read: {error}"))?;
    if matches!(bytes[..], [0xff, 0xfe, ..] | [0xfe, 0xff, ..] | [0, ..] | [_, 0, ..]) {
        return Err("is not UTF-8 but UTF-16 or binary; save it as UTF-8".into());
    }
    let text = std::str::from_utf8(&bytes).map_err(|error| {
        format!(
            "line {} is not UTF-8; save the file as UTF-8",
            scan::line_of(&bytes, error.valid_up_to())
        )
    })?;
    Ok(text.trim_start_matches('\u{feff}').replace("\r\n", "\n"))
}

fn snippet(args: &[&str]) -> Result<String, String> {
    let (mut args, mut names, mut format, mut dir) = (args.iter().copied(), vec![], "plain", None);
    while let Some(arg) = args.next() {
        let (option, given) =
            arg.split_once('=').map_or((arg, None), |(option, value)| (option, Some(value)));
        let mut value = || given.or_else(|| args.next()).ok_or(format!("{option} needs a value"));
        match option {
            "--format" => format = value()?,
            "--dir" => dir = Some(value()?),
            _ if arg.starts_with('-') => return Err(format!("unknown option `{arg}`; try --help")),
            _ => names.push(arg),
        }
    }
    if let Some(dir) = dir {
        return if format == "plain" {
            write_all(dir, names)
        } else {
            Err("--dir writes only plain pastes".into())
        };
    }
    names.extend(names.is_empty().then_some("simplex"));
    let (paste, trigger) = (paste::snippet(&names)?, names.join("_"));
    match format {
        "plain" => Ok(paste),
        "vscode" => Ok(editor::vscode(&trigger, &paste)),
        "ultisnips" => Ok(editor::ultisnips(&trigger, &paste)),
        _ => Err(format!("unknown format `{format}`; the formats are plain, vscode and ultisnips")),
    }
}

// Overwrites only earlier pastes, so that a slip such as `--dir src` loses nothing.
fn write_all(dir: &str, mut names: Vec<&str>) -> Result<String, String> {
    if names.is_empty() {
        names.extend(paste::MODULES.iter().map(|module| module.name));
    }
    let mut report = String::new();
    for name in names {
        let (paste, path) = (paste::snippet(&[name])?, Path::new(dir).join(format!("{name}.rs")));
        if matches!(fs::read(&path), Ok(old) if !old.starts_with(b"// cp-simplex ")) {
            return Err(format!(
                "{} is not a paste of this library; it was left as it is",
                path.display()
            ));
        }
        let written = fs::create_dir_all(dir).and_then(|()| fs::write(&path, &paste));
        written.map_err(|error| format!("cannot write {}: {error}", path.display()))?;
        report += &format!("{}: {} bytes\n", path.display(), paste.len());
    }
    Ok(report)
}
