use rnck_tests::data;

use crate::{assert_has, file, gzip, run, run_on};

pub const HEADER: &str = "##fileformat=VCFv4.2\n#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO\n";

pub fn vcf<'a>(sites: impl IntoIterator<Item = [&'a str; 4]>) -> String {
    let line = |[chrom, pos, reference, alt]: [&str; 4]| {
        format!("{chrom}\t{pos}\t.\t{reference}\t{alt}\t.\t.\t.\n")
    };
    HEADER.to_owned() + &sites.into_iter().map(line).collect::<String>()
}

#[test]
fn prints_a_row_for_each_alt_of_its_sample() {
    let run = run("variants", &[]);
    let (summary, out) = (run.err.clone(), run.success());
    assert_eq!(out.lines().count(), 6);
    assert_has(&out, "chr2\t1720\tCT\tCTT\t");
    assert_has(&summary, "sites without ALT: 1\nlossy: 2\nhashed: 3 (50.0%)\ncollisions: 1\n");
}

#[test]
fn counts_the_records_that_share_a_key_with_a_different_call() {
    for (records, keys, shared) in [
        (["1 <DEL> END=20", "1 <DEL> END=30", "1 <DEL> AC=1;END=20"], 1, 3),
        (["1 <INS> END=5;SVLEN=80", "1 <INS> END=5;SVLEN=90", "2 <INS> END=5;SVLEN=70"], 1, 2),
        (["1 <CN0> .", "1 <CN2> .", "1 G ."], 1, 2),
        (["GL000207.1 G .", "GL000226.1 G .", "1 G ."], 1, 2),
        // These repeat one call in other words.
        (["1 <DEL> END=20;AC=1", "chr1 <DEL> CIEND=-5,5;END=20", "1 <DEL> END=20"], 0, 0),
        (["1 <INS>,<DEL> SVLEN=9,15", "1 <DEL> SVLEN=-15", "1 <INS> SVLEN=9"], 0, 0),
        (["1 AGGCTTAGGCTTAC END=5", "chr1 aggcttaggcttac .", "1 G ."], 0, 0),
    ] {
        let line = |record: &str| {
            let cells: Vec<_> = record.split(' ').collect();
            format!("{}\t5\t.\tA\t{}\t.\t.\t{}\tGT\t0/1\n", cells[0], cells[1], cells[2])
        };
        let summary = run_on("variants", HEADER.to_owned() + &records.map(line).concat()).err;
        assert_has(&summary, &format!("collisions: {keys}\n"));
        assert_has(
            &summary,
            &format!("records that share a key with a different call: {shared}\n"),
        );
    }
}

#[test]
fn reads_a_file_in_several_gzip_members_as_bgzip_writes_it() {
    let text = vcf([["chr19", "29238772", "C", "G"]]).replace('\n', "\r\n");
    let packed: Vec<_> = text.as_bytes().chunks(40).flat_map(gzip).collect();
    assert_eq!(run_on("variants", &packed).success(), "chr19\t29238772\tC\tG\t98df12f988b00000\n");
    assert_has(&run_on("variants", &packed[..packed.len() - 9]).failure(), "incomplete");
}

#[test]
fn names_the_line_of_a_bad_record() {
    for (site, cause) in [
        (["1", "", "A", "C"], "line 3: POS is empty"),
        (["1", "5", "AT.", "C"], "line 3: REF is \"AT.\""),
        (["1", "5", "<DEL>", "C"], "line 3: REF is \"<DEL>\""),
        (["1", "5", "A", "-"], "line 3: ALT is \"-\""),
        (["1", "5", "A", "C.T"], "line 3: ALT is \"C.T\""),
        (["1", "5", "A", ""], "line 3: ALT is \"\""),
        (["1\0", "5", "A", "C"], "line 3: CHROM is \"1\\0\""),
        (["\u{feff}1", "5", "A", "C"], "line 3: CHROM is"),
        (["\"1\"", "5", "A", "C"], "line 3: CHROM is"),
        (["1", "1e3", "A", "C"], "line 3: POS is \"1e3\""),
        (["1", "5", "A", "C,,T"], "line 3: ALT is \"C,,T\""),
        ([" 1", "5", "A", "C"], "line 3: CHROM is \" 1\""),
    ] {
        assert_has(&run_on("variants", vcf([site])).failure(), cause);
    }
    assert_has(&run_on("variants", format!("{HEADER}1 5 . A C")).failure(), "eight columns");
    assert_has(&run_on("variants", "1,5,A,C\n").failure(), "no VCF");
}

#[test]
fn keys_each_form_of_alt_that_the_format_has() {
    let alternates = "c,*,<DUP:TANDEM>,A[2:321682[,]<ctg1>:7]A,A.,.A,A<ctg1>";
    assert_eq!(run_on("variants", vcf([["1", "5", "A", alternates]])).success().lines().count(), 8);
}

#[test]
fn samples_may_be_empty_or_many_megabytes_long() {
    let samples =
        ["LAA\t\t1".to_owned(), "LAA\t".to_owned(), "GT".to_owned() + &"\t0|1".repeat(5 << 20)];
    let records = samples.map(|samples| format!("19\t29238772\t.\tC\tG\t.\t.\t.\t{samples}\n"));
    let out = run_on("variants", HEADER.to_owned() + &records.concat()).success();
    assert_eq!(out, "19\t29238772\tC\tG\t98df12f988b00000\n".repeat(3));
}

#[test]
fn a_position_that_no_key_holds_is_named_and_counted_and_the_rest_are_keyed() {
    let positions = ["0", "268435457", "29238772", "99999999999999999999"];
    let run = run_on("variants", vcf(positions.map(|pos| ["19", pos, "C", "G,G"])));
    assert_eq!(run.out, "19\t29238772\tC\tG\t98df12f988b00000\n".repeat(2));
    let reports = run.failure();
    for report in ["line 3: POS 0 ", "line 4: POS 268435457 ", "line 6: POS 9999", "variants: 2\n"]
    {
        assert_has(&reports, report);
    }
    assert!(reports.ends_with("records left without a key: 3\n"), "{reports}");
}

#[test]
fn lines_that_end_in_a_carriage_return_alone_are_refused_as_such() {
    let text = vcf([["1", "5", "A", "C"]; 2]);
    for text in [text.replace('\n', "\r"), text.replace(".\n", ".\tGT\t0\r")] {
        assert_has(&run_on("variants", text).failure(), "carriage return (CR)");
    }
}

#[test]
fn a_reference_that_could_be_misread_is_refused_with_its_line() {
    for (fasta, cause) in [
        ("ACGT\n", "line 1: a FASTA file starts with"),
        (">\nACGT\n", "line 1: the sequence has no name"),
        (">1\nAC\nG T\n", "line 3: ` ` is no base"),
        (">1\nAC\n>chr1\nGT\n", "line 3: two sequences stand for 1"),
    ] {
        assert_has(&run("variants", &[&"--reference", &file(fasta).path()]).failure(), cause);
    }
}

#[test]
fn normalizes_against_a_reference_and_refuses_a_wrong_ref() {
    let fasta = file("\n>1 made up\nGGCA \r\n \ncacaT\n");
    let normalize =
        |site| run("variants", &[&file(vcf([site])).path(), &"--reference", &fasta.path()]);
    assert_has(&normalize(["chr1", "6", "ACA", "A"]).success(), "chr1\t2\tGCA\tG\t");
    assert_has(&normalize(["1", "6", "T", "A"]).failure(), "line 3: REF is \"T\"");
    assert_has(&normalize(["2", "6", "T", "A"]).failure(), "no sequence for \"2\"");
}

#[test]
#[ignore = "needs RNCK_DATA"]
fn prints_the_keys_that_bcftools_gives_real_calls() {
    let run = run("variants", &[&data::path("variants/calls.vcf.gz")]);
    let (summary, out) = (run.err.clone(), run.success());
    assert!(out == data::text("variants/calls.keys.tsv.gz"));
    assert_has(&summary, "lossy: 3092\nhashed: 5797 (13.5%)\ncollisions: 2\n");
}

#[test]
#[ignore = "needs RNCK_DATA"]
fn prints_the_variants_that_bcftools_norm_gives() {
    let text = data::text("variants/normalize.tsv");
    let rows: Vec<Vec<_>> = text.lines().map(|line| line.split('\t').collect()).collect();
    let calls = file(vcf(rows.iter().map(|row| [row[0], row[1], row[2], row[3]])));
    let reference = data::path("variants/reference.fa");
    let out = run("variants", &[&"--reference", &reference, &calls.path()]).success();
    let printed = out.lines().map(|line| line.split('\t').take(4).collect::<Vec<_>>());
    assert!(printed.eq(rows.iter().map(|row| [row[0], row[4], row[5], row[6]])));
}
