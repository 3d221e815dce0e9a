//! The README's first program.

use cp_simplex::dictionary;

fn main() {
    // Maximise 10x + 12y + 12z, where x, y, z ≥ 0 and each row of a, times (x, y, z), is at most 20.
    let a = [[1.0, 2.0, 2.0], [2.0, 1.0, 2.0], [2.0, 2.0, 1.0]];
    match dictionary::maximize(&a, &[20.0, 20.0, 20.0], &[10.0, 12.0, 12.0]) {
        Ok(best) => println!("{} at {:?}, duals {:?}", best.value, best.x, best.y),
        Err(why) => println!("{why}"),
    }
}
