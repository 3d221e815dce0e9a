// verification-helper: PROBLEM https://yukicoder.me/problems/no/453
// verification-helper: ERROR 1e-6
//! Two products from two materials. The format is inferred from accepted solutions.

use cp_simplex::dictionary;
use proconio::input;

fn main() {
    input!(stock: [f64; 2]);
    let a = [[3.0 / 4.0, 2.0 / 7.0], [1.0 / 4.0, 5.0 / 7.0]];
    println!("{:.9}", dictionary::maximize(&a, &stock, &[1000.0, 2000.0]).unwrap().value);
}
