//! Chvátal's cycling problem, one dictionary at a time: Dantzig's rule goes round, and Bland's gets out.

use cp_simplex::simplex::{Dictionary, Rule, Step};

fn main() {
    let a = [[0.5, -5.5, -2.5, 9.0], [0.5, -1.5, -0.5, 1.0], [1.0, 0.0, 0.0, 0.0]];
    let start = Dictionary::new(&a, &[0.0, 0.0, 1.0], &[10.0, -57.0, -9.0, -24.0]);
    for rule in [Rule::Dantzig, Rule::Bland] {
        let (mut dictionary, mut swaps) = (start.clone(), 0);
        println!("{rule:?}'s rule starts from\n{dictionary}");
        let ending = loop {
            if dictionary.step(rule) != Step::Swapped {
                break "is optimal";
            }
            swaps += 1;
            println!("Swap {swaps}\n{dictionary}");
            if dictionary.variables().0 == start.variables().0 {
                break "is back at the start";
            }
        };
        println!("{rule:?}'s rule {ending} after {swaps} swaps.\n");
    }
}
