//! Draws the README's chart. Reads a race's table on standard input and prints an SVG.
//!
//! The table's head is `problem SOLVER ms PEER… best`. Each row has a name, the solver's milliseconds,
//! and each peer's time over the solver's.

use std::io;

const COLOURS: [&str; 3] = ["#999999", "#e69f00", "#0072b2"];
const LEFT: f64 = 190.0;
const DECADE: f64 = 170.0; // pixels from one power of ten to the next
const ROW: usize = 26;

fn across(ratio: f64) -> f64 {
    LEFT + DECADE * (2.0 * ratio).log10().clamp(0.0, 3.0)
}

fn main() -> Result<(), String> {
    let table: Vec<_> =
        io::stdin().lines().collect::<Result<_, _>>().map_err(|error| error.to_string())?;
    let mut lines = table.iter().map(|line| line.split_whitespace().collect::<Vec<_>>());
    let head = lines
        .next()
        .filter(|head| head.len() > 4 && head[0] == "problem")
        .ok_or("the input is not a race's table")?;
    let (peers, rows): (_, Vec<_>) =
        (&head[3..head.len() - 1], lines.filter(|row| row.len() == head.len() - 1).collect());
    let bottom = 60 + ROW * rows.len();
    println!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="720" height="{}" font-family="sans-serif" font-size="13">"#,
        bottom + 50
    );
    println!(r#"<rect width="100%" height="100%" fill="white"/>"#);
    println!(
        r#"<text x="10" y="22" font-weight="bold">Each peer's time over ours: right of 1×, cp-simplex is faster (shown up to 500×)</text>"#
    );
    for tick in [1, 3, 10, 30, 100, 300] {
        let (x, colour) = (across(tick.into()), if tick == 1 { "black" } else { "#dddddd" });
        println!(r#"<path d="M{x:.0} 55V{bottom}" stroke="{colour}"/>"#);
        println!(r#"<text x="{x:.0}" y="{}" text-anchor="middle">{tick}×</text>"#, bottom + 20);
    }
    let dot = |x: f64, y: usize, k: usize| {
        println!(r#"<circle cx="{x:.0}" cy="{y}" r="5" fill="{}"/>"#, COLOURS[k % 3])
    };
    for (k, peer) in peers.iter().enumerate() {
        let x = LEFT + 60.0 + 110.0 * k as f64;
        dot(x, 40, k);
        println!(r#"<text x="{}" y="44">{peer}</text>"#, x + 10.0);
    }
    for (row, y) in rows.iter().zip((70..).step_by(ROW)) {
        println!(r#"<text x="10" y="{}">{}</text>"#, y + 4, row[0]);
        for (k, ratio) in row[2..][..peers.len()].iter().enumerate() {
            dot(
                across(ratio.parse().map_err(|_| format!("{}: {ratio} is not a number", row[0]))?),
                y,
                k,
            );
        }
    }
    println!("</svg>");
    Ok(())
}
