//! The judge on methods that played no part in setting its constants.
//!
//! Do not tune on these tables. If one of them leads to a change, move its method to the tuning part
//! and compute a new one.

use hermite_verify::judge::Judge;

use crate::entry::Entry;
use crate::shares::Shares;

#[test]
fn new_methods_get_few_false_verdicts_and_mostly_a_decision() {
    let tables = Entry::all(include_str!("methods/held-out.json"));
    let clear: Vec<&Entry> = tables.iter().filter(|it| it.json["plain_to_see"] == true).collect();
    let all = Shares::of(&Vec::from_iter(&tables), Judge::default(), crate::TOO_HIGH);
    let clear = Shares::of(&clear, Judge::default(), crate::TOO_HIGH);
    println!("{}\n{}\n{}", Shares::HEADER, all.line("all"), clear.line("clear"));

    assert!(all.refuted < 1.0 && all.too_high_passes < 1.0, "{all:?}");
    assert!(all.covered >= 95.0, "{all:?}");
    assert!(clear.confirmed >= 85.0 && clear.too_high_refuted >= 80.0, "{clear:?}");
    assert!(clear.too_low_holds >= 95.0, "{clear:?}");
}

#[test]
fn monte_carlo_is_decided_to_a_tenth() {
    let tables = Entry::all(include_str!("methods/held-out-sampled.json"));
    let shares = Shares::of(&Vec::from_iter(&tables), Judge::with_tolerance(0.1).unwrap(), 1.4);
    println!("{}\n{}", Shares::HEADER, shares.line("sampled"));

    assert!(shares.refuted < 1.0 && shares.too_high_passes < 1.0, "{shares:?}");
    assert!(shares.confirmed >= 90.0 && shares.too_high_refuted >= 90.0, "{shares:?}");
}
