//! What each judge takes, from public documents and users' reports.

use crate::layout::{LAYOUTS, Layout};

pub struct Judge {
    pub name: &'static str,
    /// The largest source in bytes, where that is known. A kilobyte counts as 1000 when in doubt.
    pub limit: Option<usize>,
    pub has_proconio: bool,
}

/// What most judges take, and so the aim where no limit is known.
const USUAL_LIMIT: usize = 65_535;

const JUDGES: &[Judge] = &[
    Judge { name: "aoj", limit: None, has_proconio: false },
    Judge { name: "atcoder", limit: Some(512_000), has_proconio: true },
    Judge { name: "baekjoon", limit: Some(512_000), has_proconio: false },
    Judge { name: "codechef", limit: Some(50_000), has_proconio: false },
    Judge { name: "codeforces", limit: Some(65_535), has_proconio: false },
    Judge { name: "codingame", limit: Some(100_000), has_proconio: false },
    Judge { name: "cses", limit: Some(128_000), has_proconio: false },
    Judge { name: "dmoj", limit: Some(65_535), has_proconio: false },
    Judge { name: "domjudge", limit: Some(256_000), has_proconio: false },
    Judge { name: "kattis", limit: Some(128_000), has_proconio: false },
    Judge { name: "library-checker", limit: Some(1 << 20), has_proconio: false },
    Judge { name: "libreoj", limit: None, has_proconio: false },
    Judge { name: "luogu", limit: Some(50_000), has_proconio: false },
    Judge { name: "qoj", limit: None, has_proconio: false },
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
    pub fn lacks_proconio(self) -> bool {
        self.judge.map_or(self.limit.is_some(), |judge| !judge.has_proconio)
    }

    fn known_limit(self) -> Option<usize> {
        self.limit.or_else(|| self.judge?.limit)
    }

    /// The most readable text that `write` makes within the limit, or else the smallest.
    pub fn fit(self, loosest: Layout, write: impl Fn(Layout) -> String) -> String {
        let limit = self.known_limit().or(self.judge.map(|_| USUAL_LIMIT)).unwrap_or(usize::MAX);
        // A browser sends each line break as two bytes.
        let fits = |text: &String| text.len() + text.lines().count() <= limit;
        let layouts = LAYOUTS.into_iter().filter(|&layout| layout >= loosest && !self.compact);
        layouts.map(&write).find(fits).unwrap_or_else(|| write(Layout::Packed))
    }

    /// Says by how much a text is too long, if it is.
    pub fn check(self, text: &str) -> Result<(), String> {
        let name =
            self.judge.filter(|_| self.limit.is_none()).map_or("--limit", |judge| judge.name);
        match self.known_limit() {
            Some(limit) if text.len() > limit => {
                Err(format!("the output is {} bytes, and {name} takes {limit}", text.len()))
            }
            _ => Ok(()),
        }
    }

    /// A warning, if no limit is known and the text exceeds the usual one.
    pub fn doubt(self, text: &str) -> Option<String> {
        let size = text.len();
        (self.known_limit().is_none() && size > USUAL_LIMIT).then(|| {
            format!("the output is {size} bytes, and many judges take {USUAL_LIMIT}; see --limit")
        })
    }
}
