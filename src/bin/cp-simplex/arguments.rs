//! Reads the arguments that follow `bundle` or `snippet`.

use crate::judges::{self, Target};

#[derive(Default)]
pub struct Arguments<'a> {
    /// Whatever is not an option: the file, or the modules.
    pub names: Vec<&'a str>,
    pub target: Target,
    pub output: Option<&'a str>,
    pub format: Option<&'a str>,
    pub folder: Option<&'a str>,
}

impl<'a> Arguments<'a> {
    pub fn parse(args: &[&'a str]) -> Result<Self, String> {
        let mut parsed = Self::default();
        let mut args = args.iter().copied();
        while let Some(arg) = args.next() {
            let (option, attached) = match arg.split_once('=') {
                Some((option, value)) => (option, Some(value)),
                None => (arg, None),
            };
            let mut value = || match attached.or_else(|| args.next()) {
                Some(value) if !value.is_empty() && !value.starts_with("--") => Ok(value),
                _ => Err(format!("{option} needs a value")),
            };
            match option {
                "--judge" => parsed.target.judge = Some(judges::named(value()?)?),
                "--limit" => parsed.target.limit = Some(byte_count(value()?)?),
                "--compact" if attached.is_none() => parsed.target.compact = true,
                "-o" | "--output" => parsed.output = Some(value()?).filter(|&file| file != "-"),
                "--format" => parsed.format = Some(value()?),
                "--dir" => parsed.folder = Some(value()?),
                _ if arg == "-" || !arg.starts_with('-') => parsed.names.push(arg),
                _ => return Err(format!("unknown option `{arg}`; try --help")),
            }
        }
        Ok(parsed)
    }

    pub fn is_for_editor(&self) -> bool {
        !matches!(self.format, None | Some("plain"))
    }
}

fn byte_count(text: &str) -> Result<usize, String> {
    let count = text.parse().ok().filter(|&count| count > 0);
    count.ok_or(format!("--limit takes a number of bytes, such as 65535, and not `{text}`"))
}
