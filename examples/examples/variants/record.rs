//! The columns of a VCF record that its keys are made of.

use rnck_examples::input::brief;

/// Checked against the VCF format, since a lossy key would take any text for a contig or an allele.
pub struct Record<'a> {
    pub chrom: &'a str,
    /// Digits.
    pub pos: &'a str,
    pub reference: &'a str,
    alternates: &'a str,
    /// INFO, and all columns after it.
    rest: &'a [u8],
}

impl<'a> Record<'a> {
    pub fn parse(line: &'a [u8]) -> Result<Self, String> {
        let cells: Vec<_> = line.splitn(8, |&byte| byte == b'\t').collect();
        let [chrom, pos, _, reference, alternates, _, _, rest] = cells[..] else {
            return Err("a record needs eight columns with a tab between each two".into());
        };
        let is_name =
            |text: &str| all(text, |byte| byte.is_ascii_graphic() && !b"\"',".contains(byte));
        if pos.is_empty() {
            return Err("POS is empty".into());
        }
        let is_list = |text: &str| text == "." || text.split(',').all(is_alternate);
        Ok(Self {
            chrom: checked(
                "CHROM",
                chrom,
                is_name,
                "a name has only visible ASCII, and no quote or comma",
            )?,
            pos: checked(
                "POS",
                pos,
                |text| all(text, u8::is_ascii_digit),
                "a position has only digits",
            )?,
            reference: checked("REF", reference, is_bases, "bases are only letters")?,
            alternates: checked(
                "ALT",
                alternates,
                is_list,
                "an allele is letters, `*`, `<ID>` or a breakend",
            )?,
            rest,
        })
    }

    /// Each ALT, unless the site has none.
    pub fn alternates(&self) -> Option<impl Iterator<Item = &'a str>> {
        (self.alternates != ".").then(|| self.alternates.split(','))
    }

    /// `END`, and the `SVLEN` of the ALT with this index. They say how far a symbolic allele such
    /// as `<DEL>` reaches, and no key holds them.
    pub fn extent(&self, index: usize) -> [Option<&'a [u8]>; 2] {
        let info = self.rest.split(|&byte| byte == b'\t').next().unwrap_or_default();
        let value = |name: &[u8]| {
            info.split(|&byte| byte == b';').find_map(|entry| entry.strip_prefix(name))
        };
        let length = value(b"SVLEN=").and_then(|all| all.split(|&byte| byte == b',').nth(index));
        // Before VCF 4.4, a deletion's length was negative.
        [value(b"END="), length.map(|length| length.strip_prefix(b"-").unwrap_or(length))]
    }
}

fn checked<'a>(
    column: &str,
    cell: &'a [u8],
    is_valid: impl Fn(&str) -> bool,
    rule: &str,
) -> Result<&'a str, String> {
    match str::from_utf8(cell) {
        Ok(text) if is_valid(text) => Ok(text),
        Ok(text) => Err(brief(format_args!("{column} is {text:?}, but {rule}"))),
        Err(_) => Err(format!("{column} is not UTF-8")),
    }
}

fn all(text: &str, is_allowed: impl Fn(&u8) -> bool) -> bool {
    !text.is_empty() && text.as_bytes().iter().all(is_allowed)
}

fn is_bases(text: &str) -> bool {
    all(text, u8::is_ascii_alphabetic)
}

fn is_alternate(text: &str) -> bool {
    let is_plain = |text| all(text, |byte| byte.is_ascii_alphabetic() || *byte == b'*');
    let is_symbolic = text.split_once('<').is_some_and(|(_, rest)| rest.contains('>'));
    let is_mated = ['[', ']'].into_iter().any(|bracket| text.matches(bracket).count() == 2);
    // A breakend without a mate has a dot on one side.
    let bases = text.strip_prefix('.').or(text.strip_suffix('.')).unwrap_or(text);
    is_plain(bases) || (is_symbolic || is_mated) && all(text, u8::is_ascii_graphic)
}
