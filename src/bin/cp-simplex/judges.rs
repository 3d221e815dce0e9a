//! What each judge takes, from public documents and users' reports.

use crate::layout::{LAYOUTS, Layout};

pub struct Judge {
    pub name: &'static str,
    /// The largest source in bytes, where that is known. A kilobyte counts as 1000 when in doubt.
    pub limit: Option<usize>,
    pub has_proconio: bool,
}

pub const CODEFORCES_LIMIT: usize = 65_535;

pub const JUDGES: [Judge; 11] = [
    Judge { name: "aoj", limit: None, has_proconio: false },
    Judge { name: "atcoder", limit: Some(512_000), has_proconio: true },
    Judge { name: "baekjoon", limit: Some(512_000), has_proconio: false },
    Judge { name: "codechef", limit: Some(50_000), has_proconio: false },
    Judge { name: "codeforces", limit: Some(CODEFORCES_LIMIT), has_proconio: false },
    Judge { name: "cses", limit: Some(128_000), has_proconio: false },
    Judge { name: "dmoj", limit: Some(65_535), has_proconio: false },
    Judge { name: "kattis", limit: Some(128_000), has_proconio: false },
    Judge { name: "library-checker", limit: Some(1 << 20), has_proconio: false },
    Judge { name: "luogu", limit: Some(50_000), has_proconio: false },
    Judge { name: "yukicoder", limit: None, has_proconio: true },
];

pub fn names() -> String {
    JUDGES.iter().map(|judge| judge.name).collect::<Vec<_>>().join(", ")
}

/// The judge of this name, whatever its case and punctuation.
pub fn named(name: &str) -> Result<&'static Judge, String> {
    let plain = |name: &str| name.to_lowercase().replace(['-', '_', ' '], "");
    match JUDGES.iter().find(|judge| plain(judge.name) == plain(name)) {
        Some(judge) => Ok(judge),
        None if plain(name) == "uoj" => {
            Err(format!("UOJ takes no Rust; the judges are {}", names()))
        }
        None => Err(format!("unknown judge `{name}`; the judges are {}", names())),
    }
}

/// What `--judge` and `--compact` ask of the output.
#[derive(Clone, Copy, Default)]
pub struct Target {
    pub judge: Option<&'static Judge>,
    pub compact: bool,
}

impl Target {
    /// The most readable text that `write` makes within `budget` and the judge's limit, or else the
    /// smallest.
    pub fn fit(self, budget: usize, write: impl Fn(Layout) -> String) -> String {
        let fits = |text: &String| text.len() <= budget && self.has_room_for(text);
        let layouts = LAYOUTS.into_iter().filter(|_| !self.compact);
        layouts.map(&write).find(fits).unwrap_or_else(|| write(Layout::Flat))
    }

    /// Whether the text fits even through a browser, which sends each line break as two bytes.
    pub fn has_room_for(self, text: &str) -> bool {
        let limit = self.judge.and_then(|judge| judge.limit).unwrap_or(usize::MAX);
        text.len() + text.lines().count() <= limit
    }

    /// Says by how much a text is too long for the judge, if it is.
    pub fn check(self, text: &str) -> Result<(), String> {
        match self.judge {
            Some(&Judge { name, limit: Some(limit), .. }) if text.len() > limit => {
                Err(format!("the output is {} bytes, and {name} takes {limit}", text.len()))
            }
            _ => Ok(()),
        }
    }
}
