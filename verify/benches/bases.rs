//! The revised method, and the texts' comparisons between ways of keeping a basis.

use crate::problems::{band_lp, band_model, signed};
use crate::{export, heap, time};
use cp_simplex::model::Model;
use cp_simplex::simplex::{Rule, Simplex};
use cp_simplex::sparse::{Basis, Pricing, Revised};

fn solve(mut revised: Revised, model: &Model) -> Revised {
    revised.solve(model).unwrap();
    revised
}

// The slope of the least-squares line through the logarithms.
fn exponent(points: impl Iterator<Item = (f64, f64)> + Clone) -> f64 {
    let logs = points.map(|(n, v)| (n.ln(), v.ln()));
    let centre = logs.clone().map(|p| p.0).sum::<f64>() / logs.clone().count() as f64;
    logs.clone().map(|p| (p.0 - centre) * p.1).sum::<f64>()
        / logs.map(|p| (p.0 - centre).powi(2)).sum::<f64>()
}

/// Section 6 of Ohyanagi and Ohuchi: the primal method with no reinversion, averaged over three seeds.
pub fn reid() {
    for basis in [Basis::Reid, Basis::ImprovedReid] {
        let rows = [1000, 2000, 4000, 6000, 8000, 10_000].map(|n| {
            let options = || {
                Revised::new()
                    .basis(basis)
                    .pricing(Pricing::Partial(100))
                    .refactor_every(usize::MAX)
            };
            let runs = [1, 2, 3]
                .map(|seed| band_model(n, seed))
                .map(|model| time(|| solve(options(), &model)));
            let ms = runs.iter().map(|run| run.0 / 3.0).sum::<f64>();
            let moves = runs.iter().map(|run| run.1.singleton_moves() as f64 / 3.0).sum::<f64>();
            println!(
                "{basis:?}, n = {n}: {ms:.1} ms, {moves:.0} singleton moves, {} pivots at seed 1",
                runs[0].1.pivots()
            );
            (n as f64, ms, moves)
        });
        let (ms, moves) =
            (exponent(rows.iter().map(|r| (r.0, r.1))), exponent(rows.iter().map(|r| (r.0, r.2))));
        println!("{basis:?}: time grows as n^{ms:.2}, and moves as n^{moves:.2}");
    }
}

pub fn large() {
    for n in [10_000, 100_000] {
        let model = band_model(n, 1);
        export(&format!("band-{n}"), &model);
        heap::report("large", &format!("band, n = {n}"), || solve(Revised::new(), &model).pivots());
    }
}

/// The naive method, the revised method and the full tableau under Dantzig's rule, then the two defaults.
pub fn three() {
    for (shape, lp) in [("dense", signed(500, 300)), ("sparse", band_lp(2000))] {
        let model = lp.model();
        let report = |name: &str, work: &dyn Fn() -> usize| {
            heap::report("three", &format!("{shape}, {name}"), work)
        };
        let tableau = |rule: Rule| {
            let mut simplex = Simplex::new(&lp.a, &lp.b, &lp.c).rule(rule);
            simplex.solve().map(|_| simplex.pivots()).unwrap()
        };
        for (name, basis) in [
            ("naive", Basis::Afresh),
            ("revised, inverse", Basis::Inverse),
            ("revised, eta file", Basis::EtaFile),
            ("revised, Reid", Basis::ImprovedReid),
            ("revised, Forrest-Tomlin", Basis::ForrestTomlin),
        ] {
            report(name, &|| {
                solve(Revised::new().basis(basis).pricing(Pricing::Dantzig), &model).pivots()
            });
        }
        report("full tableau", &|| tableau(Rule::Dantzig));
        report("default dense", &|| tableau(Rule::SteepestEdge));
        report("default sparse", &|| solve(Revised::new(), &model).pivots());
    }
}
