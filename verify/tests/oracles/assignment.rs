//! The Hungarian method.

/// The least sum of one entry from each row, with no two in a column.
pub fn hungarian(cost: &[Vec<i64>]) -> i64 {
    let n = cost.len();
    let mut price = vec![0; n];
    let mut owner = vec![None::<usize>; n];
    for row in 0..n {
        // The cheapest alternating path to each column, and the column before it on that path.
        let mut distance: Vec<_> = (0..n).map(|j| cost[row][j] - price[j]).collect();
        let mut previous = vec![None; n];
        let mut done = vec![false; n];
        let mut last = loop {
            let j = (0..n).filter(|&j| !done[j]).min_by_key(|&j| distance[j]).unwrap();
            let Some(i) = owner[j] else { break j };
            done[j] = true;
            for k in 0..n {
                let through = distance[j] - (cost[i][j] - price[j]) + (cost[i][k] - price[k]);
                if !done[k] && through < distance[k] {
                    distance[k] = through;
                    previous[k] = Some(j);
                }
            }
        };
        for j in (0..n).filter(|&j| done[j]) {
            price[j] += distance[j] - distance[last];
        }
        while let Some(before) = previous[last] {
            owner[last] = owner[before];
            last = before;
        }
        owner[last] = Some(row);
    }
    (0..n).map(|j| cost[owner[j].unwrap()][j]).sum()
}
