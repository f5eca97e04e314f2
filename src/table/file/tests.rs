use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;

fn shown(text: &str, column: Option<&str>) -> String {
    match parse(text, column) {
        Ok(reading) => {
            let rows = reading.table.rows().iter().map(|row| format!("{}:{:.2}", row.n, row.error));
            rows.collect::<Vec<_>>().join(" ")
        }
        Err(error) => error.to_string(),
    }
}

#[test]
fn every_layout_gives_the_same_table() {
    for text in [
        "n,error\n16,0.25\n64,1.5e-3\n1024,1e-5\n",
        "16 0.25\n\n  64\t1.5e-3  \n1024 1.0D-05",
        "Run 3 of 4\nN;Fehler\n1.024;1,0E-05\n16;0,25\n64;0,0015\n",
        "# made by a solver, 2 threads\n# n error\n16 0.25 # coarse\n64 .0015\n1,024 1e-5\n",
        "2 runs on 4 cores, mean of both\n16 0.25\n64 .0015\n1024 1e-5\nDone in 3 s\n",
        "sep=,\n\"n\",\"error\"\n8,\n\"16\",\"0.25\"\n,\n32,NA\n64, 1.5e-3,\n\"1,024\",1e-5\n",
        "16 0,25\n64 0,0015\n1024 0,00001\n",
        "| n | error |\n|--:|:--|\n| 16 | 0.25 |\n| 64 | 1.5e-3 |\n| 1024 | 1e-5 |\n",
        "\\hline\n$n$ & $E$ \\\\\n16 & 0.25 \\\\ \\hline\n64 & $1.5\\times10^{-3}$ \\\\\n1024 & $10^{-5}$\n",
        ",n,seconds,error\n0,16,1,0.25\n1,64,2,-1.5e-3\n2,1024,9,1e-5\n",
        "level\th\tL2\n1\t1/16\t0.25\n2\t1/64\t1.5e-3\n3\t1/1024\t1e-5\n",
        "mesh size  L2 error  order\n0.0625  0.25\n0.015625  1.5e-3  3.7\n0.0009765625  1e-5  1.8\n",
        "0.0625,0.25\n0.015625,1.5e-3\n0.0009765625,1e-5\n",
        "n max error\n16 0.25\n64 1.5e-3\nn max error\n64 1.5e-3\n1024 1e-5\n",
        "method,n,error\n\"DE, scaled\",16,0.25\nDE,64,1.5e-3\nDE,1024,1e-5\n",
        "# h refinement study\n16 0.25\n64 1.5e-3\n1024 1e-5\n",
        "h convergence\nsize err\n16 0.25\n64 1.5e-3\n1024 1e-5\n",
        "N L2 error H1 error\n16 0.25 1\n64 1.5e-3 1\n1024 1e-5 1\n",
        "error,n\n0.25,16\n1.5e-3,64\n1e-5,1024\n",
    ] {
        assert_eq!(shown(text, None), "16:2.5e-01 64:1.5e-03 1024:1.0e-05", "{text}");
    }
}

#[test]
fn what_is_assumed_or_skipped_gets_a_note() {
    let notes = parse("size,a,b\n(m),(V),(V)\n0.5,-1,2\n0.25,,1\n0.125,0.1,0.5\nend\n", None)
        .unwrap()
        .notes;
    let expected =
        ["column 2 (`a`)", "mesh size", "line 4 has an empty", "2 lines from line 2", "line 3"];
    assert_eq!(notes.len(), expected.len(), "{notes:?}");
    for (note, expected) in notes.iter().zip(expected) {
        assert!(note.contains(expected), "{note}");
    }
}

#[test]
fn a_column_is_picked_by_name_or_number() {
    let text = "n L2 rate H1 rate\n2 0.5 4.0\n4 0.1 2.3 2.0 1.0\n";
    for column in ["H1", "h1", "4"] {
        assert_eq!(shown(text, Some(column)), "2:4.0e+00 4:2.0e+00");
    }
    assert_eq!(shown(text, Some("H2")), "there is no column `H2`; did you mean `L2`?");
    assert!(shown(text, Some("rate")).contains("two columns"));
    assert!(shown(text, Some("6")).contains("1 to 5"));
    assert!(shown(text, Some("n")).contains("holds n"));
}

#[test]
fn what_is_ambiguous_or_bad_names_its_line() {
    for (text, start, cause) in [
        ("n,error\n512,1e-4\n1,024,1e-5\n", "line 3", "comma"),
        ("1,024,1e-5\n2,048,1e-6\n", "line 1", "comma"),
        ("n,error\n16,0,25\n32,0,125\n", "line 2", "comma"),
        ("n error\n512 1.5e-4\n1.024 1.5e-5\n", "line 3", "thousands or decimals"),
        ("n;error\n512;1,5e-4\n1,024;1,5e-5\n", "line 3", "thousands or decimals"),
        ("n;error\n2;1,250\n4;1e-2\n", "line 2", "thousands or decimals"),
        ("n L2 H1\n2 0.5 0.7\n4 0.3\n8 0.1 0.2\n", "line 3", "empty cell"),
        ("n,error\n2,oops\n4,0.1\n8,0.01\n", "line 2", "not a finite number"),
        ("n,error\n2,0.5\n4,0.1\n8,NaN\n", "line 4", "not a finite number"),
        ("n,error\n2,0.5\n4,0.1\n1O,0.01\n", "line 4", "not a finite number"),
        ("n,error\n#REF!,0.5\n4,0.1\n8,0.01\n", "line 2", "not a finite number"),
        ("n,error\n2,0.5\nrestart\n4,0.1\n", "line 3", "not a finite number"),
        ("n,error\n2,0.5\n4,0.1\n2,0.4\n", "line 4", "on line 2"),
        ("n,error\n-2,0.5\n4,0.1\n", "line 2", "neither"),
        ("h,error\n0.5,0.5\n0,0.1\n", "line 3", "neither"),
        ("0.5\n0.25\n", "no line has two numbers", ""),
        ("", "no line has two numbers", ""),
    ] {
        let message = shown(text, None);
        assert!(message.starts_with(start) && message.contains(cause), "{text}: {message}");
    }
}

#[test]
fn a_file_past_a_limit_is_refused() {
    assert!(shown(&"1 1\n".repeat(200_001), None).contains("limit of 200000 lines"));
    assert!(shown(&"1,".repeat(50_001), None).contains("limit of 100000 bytes"));
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1000,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_written_table_is_read_back(
        rows in prop::collection::btree_map(1u32..100_000, (1000u32..10_000, -9000..3), 2..20),
        separator in prop::sample::select(vec![",", ", ", ";", "\t", " ", "   ", " | "]),
        title in prop::sample::select(vec!["", "Table 2: errors\n", "# 1, 2; 3\n\n"]),
        letter in prop::sample::select(vec!["e", "E", "D"]),
        (has_header, has_decimal_comma, is_reversed) in any::<(bool, bool, bool)>(),
    ) {
        let mark = if has_decimal_comma && !separator.contains(',') { ',' } else { '.' };
        let mut lines: Vec<String> = rows
            .iter()
            .map(|(n, (digits, power))| format!("{n}{separator}0{mark}{digits}{letter}{power}\n"))
            .collect();
        if is_reversed {
            lines.reverse();
        }
        let header = if has_header { format!("n{separator}error\n") } else { String::new() };
        let table = parse(&format!("{title}{header}{}", lines.concat()), None)?.table;

        prop_assert_eq!(table.rows().len(), rows.len());
        for (row, (&n, &(digits, power))) in table.rows().iter().zip(&rows) {
            prop_assert_eq!(row.n, f64::from(n));
            let log10 = f64::from(digits).log10() + f64::from(power - 4);
            prop_assert!((row.error.log10() - log10).abs() < 1e-10);
        }
    }

    #[test]
    fn any_text_gives_finite_rows_or_a_message(
        text in "((n|h|rate|error|[0-9]{1,4}|[0-9]\\.[0-9]{3}|[-+eD^/.\"#⁻²×é\u{a0}]){0,2}[,; \t|&\n\n]){0,30}",
        column in prop::option::of("[0-4n]"),
    ) {
        match parse(&text, column.as_deref()) {
            Ok(reading) => prop_assert!(reading.table.rows().iter().all(|row| row.n.is_finite())),
            Err(error) => prop_assert!(!error.to_string().is_empty()),
        }
    }
}
