//! Reads `#[rnck(…)]`.

use proc_macro2::{Delimiter, Spacing, Span, TokenStream, TokenTree};
use quote::{ToTokens, quote_spanned};
use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Attribute, Error, Ident, LitInt, LitStr, Meta, Path, Result, Token};

use crate::model::{Attrs, Name, Range, Setting};

#[derive(Clone, Copy, PartialEq)]
pub enum Target {
    Struct,
    Enum,
    Variant,
    Field,
}

/// Each attribute: where it goes, and an example of it.
const KNOWN: &[(&str, &[Target], &str)] = {
    use Target::{Enum, Field, Struct, Variant};
    &[
        ("bits", &[Field], "bits = 12"),
        ("range", &[Field], "range = 1..=12"),
        ("raw", &[Field], "raw"),
        ("desc", &[Field], "desc"),
        ("nulls_last", &[Field], "nulls_last"),
        ("pad", &[Field], "pad = 4"),
        ("with", &[Field], "with = MyCodec"),
        ("name", &[Field, Variant], "name = \"stored\""),
        ("code", &[Variant], "code = 3"),
        ("alias", &[Variant], "alias = \"spelling\""),
        ("other", &[Variant], "other"),
        ("width", &[Struct, Enum], "width = 128"),
        ("text", &[Struct, Enum], "text = decimal"),
        ("signed", &[Struct, Enum], "signed = cast"),
        ("fingerprint", &[Struct, Enum], "fingerprint = 0x0123456789abcdef"),
        ("crate", &[Struct, Enum], "crate = path::to::rnck"),
        ("rule", &[Struct], "rule = MyRule"),
        ("tag_bits", &[Enum], "tag_bits = 2"),
        ("normalize", &[Enum], "normalize = MY_PIPELINE"),
    ]
};

/// Reads the `#[rnck(…)]` attributes of one item. A mistake does not stop the reading. It is stored
/// in `mistake`, unless an earlier one is already there.
pub fn read(attributes: &[Attribute], target: Target, mistake: &mut Option<Error>) -> Attrs {
    let (mut attrs, mut seen) = (Attrs::default(), Vec::new());
    for attribute in attributes.iter().filter(|attribute| attribute.path().is_ident("rnck")) {
        let read = match &attribute.meta {
            Meta::List(list) => list.parse_args_with(|input: ParseStream| {
                while !input.is_empty() {
                    let key = Ident::parse_any(input)?;
                    let rest = until_comma(input)?;
                    if let Err(error) = attrs.set(&key, rest, target, &mut seen) {
                        mistake.get_or_insert(error);
                    }
                }
                Ok(())
            }),
            meta => Err(Error::new_spanned(
                meta,
                "put settings in parentheses, as in `#[rnck(bits = 12)]`",
            )),
        };
        if let Err(error) = read {
            mistake.get_or_insert(error);
        }
    }
    attrs
}

impl Attrs {
    fn set(
        &mut self,
        key: &Ident,
        rest: Vec<TokenTree>,
        target: Target,
        seen: &mut Vec<String>,
    ) -> Result<()> {
        let name = key.to_string();
        let example = look_up(key, target)?;
        if name != "alias" && seen.contains(&name) {
            return Err(Error::new(key.span(), format!("`{name}` is given twice. Keep one")));
        }
        seen.push(name.clone());
        let misshapen =
            |span| Error::new(span, format!("write `{name}` as in `#[rnck({example})]`"));
        let value = match rest.as_slice() {
            [] if !example.contains('=') => &[],
            [TokenTree::Punct(equals), value @ ..]
                if equals.as_char() == '=' && !value.is_empty() && example.contains('=') =>
            {
                value
            }
            _ => return Err(misshapen(key.span())),
        };
        let value = ungrouped(value);
        if let Some(stray) = value.iter().enumerate().position(|(at, _)| is_assignment(&value, at))
        {
            return Err(Error::new(
                value[stray.saturating_sub(1)].span(),
                "put a comma before this setting",
            ));
        }
        let span = value.first().map_or(key.span(), TokenTree::span);
        let tokens: TokenStream = value.iter().cloned().collect();
        let setting = |value| Some(Setting { key: key.span(), span, value });
        let string = || match syn::parse2::<LitStr>(tokens.clone()) {
            Ok(literal) if literal.value().is_empty() => {
                Err(Error::new(span, format!("`{name}` must not be empty")))
            }
            Ok(literal) => Ok(Name { text: literal.value(), span }),
            Err(_) => Err(misshapen(span)),
        };
        let path = || {
            syn::parse2::<Path>(tokens.clone()).map(expression_path).map_err(|_| misshapen(span))
        };
        match name.as_str() {
            "bits" => self.bits = setting(tokens),
            "range" => {
                self.range = Some(Setting { key: key.span(), span, value: range(&value, span)? })
            }
            "raw" => self.raw = Some(span),
            "desc" => self.desc = Some(span),
            "nulls_last" => self.nulls_last = Some(span),
            "pad" => self.pad = setting(tokens),
            "with" => self.with = setting(path()?),
            "name" => self.name = Some(string()?),
            "code" => self.code = setting(tokens),
            "alias" => self.aliases.push(string()?),
            "other" => self.other = Some(span),
            "width" => {
                self.width = Some(Setting { key: key.span(), span, value: width(tokens, span)? })
            }
            "text" => {
                let forms = [
                    ("hex", "Hex"),
                    ("decimal", "Decimal"),
                    ("base32", "Base32"),
                    ("uuid", "Uuid"),
                ];
                self.text = Some(one_of(key, &tokens, span, &forms)?);
            }
            "signed" => {
                self.signed =
                    Some(one_of(key, &tokens, span, &[("ordered", false), ("cast", true)])?);
            }
            "fingerprint" => self.fingerprint = setting(tokens),
            "crate" => self.krate = setting(path()?),
            "rule" => self.rule = setting(path()?),
            "tag_bits" => self.tag_bits = setting(tokens),
            _ => self.normalize = setting(tokens),
        }
        Ok(())
    }
}

/// An example of how to write the attribute `key`. It is an error if `target` takes no such
/// attribute.
fn look_up(key: &Ident, target: Target) -> Result<&'static str> {
    let name = key.to_string();
    let article = |target: &Target| match target {
        Target::Struct => "a struct",
        Target::Enum => "an enum",
        Target::Variant => "a variant",
        Target::Field => "a field",
    };
    let message = match KNOWN.iter().find(|(known, ..)| *known == name) {
        Some((_, targets, example)) if targets.contains(&target) => return Ok(example),
        Some(("bits", ..)) if target != Target::Variant => {
            "`bits` goes on a field. For the size of the whole key, write `width`".into()
        }
        Some((_, targets, _)) => {
            let targets: Vec<_> = targets.iter().map(article).collect();
            format!(
                "`{name}` does not go on {}. Move it to {}",
                article(&target),
                targets.join(" or ")
            )
        }
        None => {
            let fitting = || {
                KNOWN
                    .iter()
                    .filter(|(_, targets, _)| targets.contains(&target))
                    .map(|(known, ..)| *known)
            };
            match fitting()
                .min_by_key(|known| distance(known, &name))
                .filter(|known| distance(known, &name) <= 2)
            {
                Some(nearest) => {
                    format!("there is no attribute `{name}`. Did you mean `{nearest}`?")
                }
                None => format!(
                    "there is no attribute `{name}`. On {} you can use `{}`",
                    article(&target),
                    fitting().collect::<Vec<_>>().join("`, `")
                ),
            }
        }
    };
    Err(Error::new(key.span(), message))
}

/// How many characters must be added, dropped or changed to turn one word into the other.
fn distance(a: &str, b: &str) -> usize {
    let mut row: Vec<usize> = (0..=b.len()).collect();
    for (index, x) in a.bytes().enumerate() {
        let mut diagonal = std::mem::replace(&mut row[0], index + 1);
        for (column, y) in b.bytes().enumerate() {
            let best =
                (diagonal + usize::from(x != y)).min(row[column] + 1).min(row[column + 1] + 1);
            diagonal = std::mem::replace(&mut row[column + 1], best);
        }
    }
    row[b.len()]
}

fn is_punct(token: Option<&TokenTree>, character: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == character)
}

/// Whether the token at `at` is a lone `=`, which shows that a comma is missing before its key.
fn is_assignment(tokens: &[TokenTree], at: usize) -> bool {
    let is_joint = |token: &TokenTree| matches!(token, TokenTree::Punct(punct) if punct.spacing() == Spacing::Joint);
    is_punct(tokens.get(at), '=')
        && !is_punct(tokens.get(at + 1), '=')
        && !tokens[..at].last().is_some_and(is_joint)
}

/// The tokens up to the next comma that is not between the angle brackets of a path.
///
/// Values stay tokens: parsing expressions takes syn's `full`, which would slow every user's build.
fn until_comma(input: ParseStream) -> Result<Vec<TokenTree>> {
    let (mut tokens, mut depth) = (Vec::new(), 0usize);
    while !input.is_empty() {
        let token: TokenTree = input.parse()?;
        // A `<` opens generic arguments after `::`, at the start of the value, and after the name
        // of a type. Anywhere else it is an operator, as in `a < b` or `1 << 2`.
        let opens = depth > 0
            || tokens.len() == 1
            || is_punct(tokens.last(), ':')
            || !input.peek(Token![<]) && names_a_type(&tokens);
        match &token {
            TokenTree::Punct(punct) if punct.as_char() == ',' && depth == 0 => break,
            TokenTree::Punct(punct) if punct.as_char() == '<' && opens => depth += 1,
            TokenTree::Punct(punct) if punct.as_char() == '>' => depth = depth.saturating_sub(1),
            _ => {}
        }
        tokens.push(token);
    }
    Ok(tokens)
}

/// Whether the last token is a word in camel case, unlike a constant or a literal.
fn names_a_type(tokens: &[TokenTree]) -> bool {
    matches!(tokens.last(), Some(TokenTree::Ident(ident)) if {
        let word = ident.to_string();
        word.starts_with(char::is_uppercase) && word.contains(char::is_lowercase)
    })
}

/// Looks inside the invisible group that `macro_rules` puts around a whole value.
fn ungrouped(tokens: &[TokenTree]) -> Vec<TokenTree> {
    match tokens {
        [TokenTree::Group(group)] if group.delimiter() == Delimiter::None => {
            ungrouped(&Vec::from_iter(group.stream()))
        }
        _ => tokens.to_vec(),
    }
}

/// The path with `::` before its generic arguments, so that it can start an expression.
fn expression_path(mut path: Path) -> TokenStream {
    for segment in &mut path.segments {
        if let syn::PathArguments::AngleBracketed(arguments) = &mut segment.arguments {
            arguments.colon2_token.get_or_insert_default();
        }
    }
    path.into_token_stream()
}

fn range(tokens: &[TokenTree], span: Span) -> Result<Range> {
    let stream = |tokens: &[TokenTree]| tokens.iter().cloned().collect::<TokenStream>();
    let dots = (0..tokens.len())
        .find(|&at| is_punct(tokens.get(at), '.') && is_punct(tokens.get(at + 1), '.'));
    let (low, rest) = match (dots, tokens) {
        (Some(dots), _) => (&tokens[..dots], &tokens[dots + 2..]),
        (None, [TokenTree::Group(group)]) => return range(&Vec::from_iter(group.stream()), span),
        (None, [.., TokenTree::Ident(_)]) => {
            let constant = stream(tokens);
            let (low, high) = (
                quote_spanned!(span=> *__rnck::RangeInclusive::start(&#constant)),
                quote_spanned!(span=> *__rnck::RangeInclusive::end(&#constant)),
            );
            return Ok(Range { low, high: Some(high), inclusive: true });
        }
        (None, [TokenTree::Literal(text)]) if text.to_string().ends_with(['"', '#']) => {
            return Err(Error::new(
                span,
                "a range is no string. Drop the quotes, as in `range = 1..=12`",
            ));
        }
        (None, _) => (&[][..], &[][..]),
    };
    let inclusive = is_punct(rest.first(), '=');
    let high = &rest[usize::from(inclusive)..];
    if low.is_empty() || (inclusive && high.is_empty()) || is_punct(high.first(), '.') {
        return Err(Error::new_spanned(
            stream(tokens),
            "write a range as in `1..=12` or `0..60`, or as `2000..` to fill `bits`",
        ));
    }
    Ok(Range { low: stream(low), high: (!high.is_empty()).then(|| stream(high)), inclusive })
}

/// The meaning of a value that must be one of a few words.
fn one_of<T: Copy>(
    key: &Ident,
    value: &TokenStream,
    span: Span,
    words: &[(&str, T)],
) -> Result<Setting<T>> {
    let written = value.to_string();
    match words.iter().find(|(word, _)| *word == written.trim_matches('"')) {
        Some(&(word, value)) if word == written => Ok(Setting { key: key.span(), span, value }),
        Some((word, _)) => Err(Error::new(span, format!("drop the quotes: `{key} = {word}`"))),
        None => {
            let words: Vec<_> = words.iter().map(|(word, _)| *word).collect();
            Err(Error::new(span, format!("`{key}` is one of `{}`", words.join("`, `"))))
        }
    }
}

fn width(tokens: TokenStream, span: Span) -> Result<u32> {
    match syn::parse2::<LitInt>(tokens).map(|literal| literal.base10_parse()) {
        Ok(Ok(width @ 1..=128)) => Ok(width),
        Ok(_) => Err(Error::new(span, "`width` must be from 1 to 128, as a key is one integer")),
        Err(_) => Err(Error::new(
            span,
            "`width` picks the key's integer type, so it must be a literal, as in `width = 128`",
        )),
    }
}
