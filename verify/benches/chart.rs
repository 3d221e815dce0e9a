//! Draws the README's chart. Reads a race's table on standard input and prints an SVG.
//!
//! The table's head is `problem SOLVER ms PEER… best`. Each row has a name, the solver's
//! milliseconds, and each peer's time over the solver's.

use std::error::Error;
use std::io::{self, Read};

const TITLE: &str = "Each peer's time over ours: right of 1×, simplex is faster (shown up to 500×)";
const COLOURS: [&str; 3] = ["#999999", "#e69f00", "#0072b2"];

// In pixels.
const LEFT: f64 = 190.0;
const DECADE: f64 = 170.0;
const ROW: usize = 26;

struct Race<'a> {
    peers: Vec<&'a str>,
    problems: Vec<Problem<'a>>,
}

struct Problem<'a> {
    name: &'a str,
    /// One a peer.
    ratios: Vec<f64>,
}

fn main() -> Result<(), Box<dyn Error>> {
    let mut table = String::new();
    io::stdin().read_to_string(&mut table)?;
    draw(&parse(&table)?);
    Ok(())
}

fn parse(table: &str) -> Result<Race<'_>, String> {
    let mut lines = table.lines().map(|line| line.split_whitespace().collect::<Vec<_>>());
    let head = lines.next().unwrap_or_default();
    let peers = match &head[..] {
        ["problem", _, _, peers @ .., _] if !peers.is_empty() => peers.to_vec(),
        _ => return Err("the input is not a race's table".into()),
    };
    let mut problems = vec![];
    for row in lines.filter(|row| row.len() == head.len() - 1) {
        let name = row[0];
        let ratio =
            |cell: &&str| cell.parse().map_err(|_| format!("{name}: {cell} is not a number"));
        let ratios = row[2..][..peers.len()].iter().map(ratio).collect::<Result<_, _>>()?;
        problems.push(Problem { name, ratios });
    }
    Ok(Race { peers, problems })
}

fn draw(race: &Race) {
    let bottom = 60 + ROW * race.problems.len();
    let size = format!(r#"width="720" height="{}""#, bottom + 50);
    let font = r#"font-family="sans-serif" font-size="13""#;
    println!(r#"<svg xmlns="http://www.w3.org/2000/svg" {size} {font}>"#);
    println!(r#"<rect width="100%" height="100%" fill="white"/>"#);
    println!(r#"<text x="10" y="22" font-weight="bold">{TITLE}</text>"#);
    for tick in [1, 3, 10, 30, 100, 300] {
        let x = across(tick.into());
        let colour = if tick == 1 { "black" } else { "#dddddd" };
        println!(r#"<path d="M{x:.0} 55V{bottom}" stroke="{colour}"/>"#);
        println!(r#"<text x="{x:.0}" y="{}" text-anchor="middle">{tick}×</text>"#, bottom + 20);
    }
    for (peer, name) in race.peers.iter().enumerate() {
        let x = LEFT + 60.0 + 110.0 * peer as f64;
        draw_dot(x, 40, peer);
        println!(r#"<text x="{}" y="44">{name}</text>"#, x + 10.0);
    }
    for (problem, y) in race.problems.iter().zip((70..).step_by(ROW)) {
        println!(r#"<text x="10" y="{}">{}</text>"#, y + 4, problem.name);
        for (peer, &ratio) in problem.ratios.iter().enumerate() {
            draw_dot(across(ratio), y, peer);
        }
    }
    println!("</svg>");
}

fn draw_dot(x: f64, y: usize, peer: usize) {
    println!(r#"<circle cx="{x:.0}" cy="{y}" r="5" fill="{}"/>"#, COLOURS[peer % COLOURS.len()]);
}

/// The axis is logarithmic, from 0.5 to 500.
fn across(ratio: f64) -> f64 {
    LEFT + DECADE * (2.0 * ratio).log10().clamp(0.0, 3.0)
}
