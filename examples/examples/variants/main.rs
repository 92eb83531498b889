//! Prints the VariantKey of each ALT in a VCF.
//!
//! `cargo run --release --example variants --features variants -- [FILE.vcf[.gz]] [--reference FILE.fa]`
//!
//! The columns are CHROM, POS, REF, ALT and the key. With a reference, each variant is trimmed and
//! left-aligned first. A record at a position that no key holds, such as a telomere's 0, is named
//! on standard error and makes the exit status 1, and the others are keyed.

mod record;
mod reference;
mod summary;

use std::error::Error;
use std::io::{self, BufWriter, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use record::Record;
use reference::Reference;
use rnck::variantkey::Call;
use rnck_examples::input::{Line, Lines, MIB, fault};
use summary::Summary;

const USAGE: &str = "usage: variants [FILE.vcf[.gz]] [--reference FILE.fa]
A line of either file has at most 256 MiB, and the rows printed for one record at most 64 MiB";

/// Room for millions of samples, or for a base at each position that a key holds.
const LINE_LIMIT: usize = 256 * MIB;

/// Each row repeats REF, so a short line with many ALTs could print far more than memory holds.
const ROWS_LIMIT: usize = 64 * MIB;

/// Made-up calls, with a multi-allelic site, a long insertion and two alleles that collide.
const SAMPLE: &str = "##fileformat=VCFv4.3
#CHROM\tPOS\tID\tREF\tALT\tQUAL\tFILTER\tINFO
chr2\t1500\t.\tG\tA\t.\t.\t.
chr2\t1720\t.\tCT\tC,CTT\t.\t.\t.
chr7\t88000\t.\tA\tAGGCTTAGGCTTAC\t.\t.\t.
chrX\t4096\t.\tT\t<CN1>,<CN3>\t.\t.\t.
chrM\t310\t.\tT\t.\t.\t.\t.
";

fn main() -> ExitCode {
    rnck_examples::exit::report(run())
}

fn run() -> Result<(), Box<dyn Error>> {
    let (mut calls, mut fasta) = (None, None);
    let mut arguments = std::env::args_os().skip(1).map(PathBuf::from);
    while let Some(argument) = arguments.next() {
        match argument.to_str() {
            Some("-h" | "--help") => return Ok(writeln!(io::stdout(), "{USAGE}")?),
            Some("--reference") if fasta.is_none() => fasta = Some(arguments.next().ok_or(USAGE)?),
            Some(flag) if flag.starts_with('-') => return Err(USAGE.into()),
            _ if calls.is_none() => calls = Some(argument),
            _ => return Err(USAGE.into()),
        }
    }
    let calls = match calls {
        Some(path) => Lines::open(&path, LINE_LIMIT)?,
        None => Lines::of(SAMPLE),
    };
    let reference = fasta.map(|path| Reference::load(&path, LINE_LIMIT)).transpose()?;
    let summary = print_keys(calls, reference.as_ref())?;
    eprint!("{summary}");
    match summary.out_of_range {
        0 => Ok(()),
        left => Err(format!("records left without a key: {left}").into()),
    }
}

fn print_keys(calls: Lines, reference: Option<&Reference>) -> Result<Summary, Box<dyn Error>> {
    let mut out = BufWriter::new(io::stdout().lock());
    let (mut summary, mut rows) = (Summary::default(), Vec::new());
    // Keys need nothing from the header, so a flaw in it stops nothing.
    let mut has_header = false;
    for line in calls {
        let Line { number, bytes, follows_cr } = line?;
        if bytes.trim_ascii().is_empty() {
            continue;
        } else if follows_cr {
            let cause = "it ends in a carriage return (CR) alone, but a VCF has LF or CRLF";
            return Err(fault(number - 1, cause).into());
        } else if bytes.starts_with(b"#") {
            has_header |= bytes.starts_with(b"#CHROM\tPOS\tID\tREF\tALT");
            continue;
        } else if !has_header {
            break;
        }
        let record = Record::parse(&bytes).map_err(|cause| fault(number, cause))?;
        rows.clear();
        let is_in_range = write_rows(&record, reference, &mut summary, &mut rows);
        if !is_in_range.map_err(|cause| fault(number, cause))? {
            let cause = format!("POS {} has no key, which holds 1 to 268435456", record.pos);
            eprintln!("{}", fault(number, cause));
            summary.out_of_range += 1;
        }
        out.write_all(&rows)?;
    }
    if !has_header {
        return Err(
            "the file is no VCF: it has no tab-separated `#CHROM` line before its records".into()
        );
    }
    out.flush()?;
    Ok(summary)
}

/// Writes a row for each ALT whose position a key holds, and says whether that is all of them.
fn write_rows(
    record: &Record,
    reference: Option<&Reference>,
    summary: &mut Summary,
    rows: &mut Vec<u8>,
) -> Result<bool, Box<dyn Error>> {
    let Some(alternates) = record.alternates() else {
        summary.without_alt += 1;
        return Ok(true);
    };
    let (chrom, pos1) = (record.chrom, record.pos.parse().unwrap_or(u64::MAX));
    let mut is_in_range = true;
    for (index, alternate) in alternates.enumerate() {
        let Ok(mut call) = Call::from_pos1(chrom, pos1, record.reference, alternate) else {
            return Ok(false);
        };
        if let Some(reference) = reference {
            call = call.left_aligned(reference.sequence(chrom)?)?;
        }
        let (pos1, reference, alternate) = (call.pos1(), call.reference(), call.alternate());
        // Trimming can move a variant past the last position.
        if Call::from_pos1(chrom, pos1, reference, alternate).is_err() {
            is_in_range = false;
            continue;
        }
        if rows.len() + reference.len() + alternate.len() > ROWS_LIMIT {
            return Err(format!("its rows pass the limit of {} MiB", ROWS_LIMIT / MIB).into());
        }
        let key = call.key().or_else(|_| {
            summary.lossy += 1;
            call.key_lossy()
        })?;
        let extent = if alternate.contains('<') { record.extent(index) } else { [None; 2] };
        summary.add(key, &call, extent)?;
        writeln!(rows, "{chrom}\t{pos1}\t{reference}\t{alternate}\t{key}")?;
    }
    Ok(is_in_range)
}
