//! What each judge takes, from public documents and users' reports.

use crate::files::tell;
use crate::layout::{LAYOUTS, Layout};
use Proconio::{Absent, Old, Present};

pub struct Judge {
    pub name: &'static str,
    /// The largest source in bytes, where that is known. A kilobyte counts as 1000 when in doubt.
    pub limit: Option<usize>,
    pub proconio: Proconio,
}

/// Whether a judge offers the crate `proconio`.
#[derive(Clone, Copy)]
pub enum Proconio {
    Absent,
    /// Version 0.5.0.
    Old,
    Present,
}

/// What most judges take, and so the aim where no limit is known.
const USUAL_LIMIT: usize = 65_535;

const JUDGES: &[Judge] = &[
    Judge { name: "aoj", limit: None, proconio: Absent },
    Judge { name: "atcoder", limit: Some(512_000), proconio: Old },
    Judge { name: "baekjoon", limit: Some(512_000), proconio: Absent },
    Judge { name: "codechef", limit: Some(50_000), proconio: Absent },
    Judge { name: "codeforces", limit: Some(65_535), proconio: Absent },
    Judge { name: "codingame", limit: Some(100_000), proconio: Absent },
    Judge { name: "cses", limit: Some(128_000), proconio: Absent },
    Judge { name: "dmoj", limit: Some(65_535), proconio: Absent },
    Judge { name: "domjudge", limit: Some(256_000), proconio: Absent },
    Judge { name: "kattis", limit: Some(128_000), proconio: Absent },
    Judge { name: "library-checker", limit: Some(1 << 20), proconio: Absent },
    Judge { name: "libreoj", limit: Some(1 << 20), proconio: Absent },
    Judge { name: "luogu", limit: Some(50_000), proconio: Absent },
    Judge { name: "qoj", limit: None, proconio: Absent },
    Judge { name: "yukicoder", limit: None, proconio: Present },
];

pub fn names() -> String {
    JUDGES.iter().map(|judge| judge.name).collect::<Vec<_>>().join(", ")
}

/// The judge of this name, whatever its case and punctuation.
pub fn named(name: &str) -> Result<&'static Judge, String> {
    let plain = |name: &str| name.to_lowercase().replace(['-', '_', ' '], "");
    match JUDGES.iter().find(|judge| plain(judge.name) == plain(name)) {
        Some(judge) => Ok(judge),
        None if plain(name) == "uoj" => Err("UOJ takes no Rust".into()),
        None => Err(format!("unknown judge `{name}`; give --limit BYTES, or one of {}", names())),
    }
}

/// What `--judge`, `--limit` and `--compact` ask of the output.
#[derive(Clone, Copy, Default)]
pub struct Target {
    pub judge: Option<&'static Judge>,
    pub limit: Option<usize>,
    pub compact: bool,
}

impl Target {
    pub fn proconio(self) -> Proconio {
        match (self.judge, self.limit) {
            (Some(judge), _) => judge.proconio,
            (None, Some(_)) => Absent,
            (None, None) => Present,
        }
    }

    fn known_limit(self) -> Option<usize> {
        self.limit.or_else(|| self.judge?.limit)
    }

    /// Whether the text fits even from a browser, which sends each line break as two bytes.
    pub fn has_room_for(self, text: &str) -> bool {
        let limit = self.known_limit().or(self.judge.map(|_| USUAL_LIMIT)).unwrap_or(usize::MAX);
        text.len() + text.lines().count() <= limit
    }

    /// The most readable text that `write` makes within the limit, or else the smallest.
    pub fn fit(self, loosest: Layout, write: impl Fn(Layout) -> String) -> String {
        let layouts = LAYOUTS.into_iter().filter(|&layout| layout >= loosest && !self.compact);
        let fitting = layouts.map(&write).find(|text| self.has_room_for(text));
        fitting.unwrap_or_else(|| write(Layout::Packed))
    }

    pub fn check_size(self, text: &str) -> Result<(), String> {
        let name = match (self.judge, self.limit) {
            (Some(judge), None) => judge.name,
            _ => "--limit",
        };
        match self.known_limit() {
            Some(limit) if text.len() > limit => {
                Err(format!("the output is {} bytes, and {name} takes {limit}", text.len()))
            }
            _ => Ok(()),
        }
    }

    pub fn warn_if_large(self, text: &str) {
        let size = text.len();
        if self.known_limit().is_none() && size > USUAL_LIMIT {
            let advice = format!("many judges take {USUAL_LIMIT}; see --limit");
            tell(&format!("warning: the output is {size} bytes, and {advice}"));
        }
    }
}
