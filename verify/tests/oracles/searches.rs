//! Searches along one axis.

/// The least value of a convex function between `low` and `high`, by ternary search.
pub fn least_of_convex(mut low: f64, mut high: f64, function: impl Fn(f64) -> f64) -> f64 {
    for _ in 0..120 {
        let third = (high - low) / 3.0;
        if function(low + third) > function(high - third) {
            low += third;
        } else {
            high -= third;
        }
    }
    function(low).min(function(high))
}
