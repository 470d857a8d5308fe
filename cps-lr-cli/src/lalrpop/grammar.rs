//! The grammar of LALRPOP files.

pub use parser::file;

#[cps_lr::cps_grammar]
mod parser {
    use super::super::lexer::Token;
    use super::super::scanner::on_one_line;
    use super::super::tree::*;

    fn verbatim(text: &str, span: Span) -> Rust {
        let text = text[span.clone()].to_owned();
        Rust { text, span }
    }

    fn one_line(text: &str, span: Span) -> Rust {
        let text = on_one_line(&text[span.clone()]);
        Rust { text, span }
    }

    grammar! {
        tokens Token<'s> {
            Name(&'s str), MacroName(&'s str), Lifetime, Text(String) => Token::String(text),
            QuotedName(&'s str), Regex(&'s str), Import, ModuleAttribute, Code, Marker(Marker),
            "_" => Token::Fixed("_"), "else" => Token::Fixed("else"), "enum" => Token::Fixed("enum"),
            "extern" => Token::Fixed("extern"), "grammar" => Token::Fixed("grammar"),
            "if" => Token::Fixed("if"), "in" => Token::Fixed("in"), "match" => Token::Fixed("match"),
            "mut" => Token::Fixed("mut"), "pub" => Token::Fixed("pub"),
            "type" => Token::Fixed("type"), "where" => Token::Fixed("where"),
            "(" => Token::Fixed("("), ")" => Token::Fixed(")"), "[" => Token::Fixed("["),
            "]" => Token::Fixed("]"), "{" => Token::Fixed("{"), "}" => Token::Fixed("}"),
            "<" => Token::Fixed("<"), ">" => Token::Fixed(">"), "," => Token::Fixed(","),
            ";" => Token::Fixed(";"), ":" => Token::Fixed(":"), "::" => Token::Fixed("::"),
            "=" => Token::Fixed("="), "=>" => Token::Fixed("=>"), "=>?" => Token::Fixed("=>?"),
            "==" => Token::Fixed("=="), "!=" => Token::Fixed("!="), "~~" => Token::Fixed("~~"),
            "!~" => Token::Fixed("!~"), "->" => Token::Fixed("->"), "#" => Token::Fixed("#"),
            "!" => Token::Fixed("!"), "&" => Token::Fixed("&"), "?" => Token::Fixed("?"),
            "*" => Token::Fixed("*"), "+" => Token::Fixed("+"),
        }
        context text: &'s str;

        label Name = "a name";
        label MacroName = "a name with arguments";
        label QuotedName = "a name in backquotes";
        label Lifetime = "a lifetime";
        label Text = "a string";
        label Regex = "a regex";
        label Import = "a `use`";
        label ModuleAttribute = "`#![…]`";
        label Code = "Rust code";
        label Marker = "`@L` or `@R`";

        pub file: File = {
            module_attributes:module_attribute* imports:import* header:header =>
                File { module_attributes, imports, header, ..File::default() },
            mut file:file import:import => { file.imports.push(import); file }
            mut file:file "extern" "{" block:extern_items "}" => {
                file.externs.push(Extern { span: span!(block), ..block });
                file
            }
            mut file:file block:match_block => { file.matches.push(block); file }
            mut file:file rule:rule => { file.rules.push(rule); file }
        }

        module_attribute: Rust = { ModuleAttribute => verbatim(text, span!()) }
        import: Rust = { import:Import ";" => verbatim(text, span!(import)) }
        name = { Name, MacroName }

        header: Header = {
            attributes:attribute* "grammar" generics:generics?
            parameters:("(" trailing<named_type<":">, ","> ")")? bounds:("where" bounds)? ";" => {
                let parameters = parameters.unwrap_or_default();
                Header { attributes, generics, parameters, bounds, span: span!() }
            }
        }

        // Types are kept as text, so it is enough that their brackets match.
        #[label("a type")]
        ty: Rust = { type_part+ => one_line(text, span!()) }
        generics: Rust = { "<" nested_type_part* ">" => one_line(text, span!()) }
        bounds: Rust = { nested_type_part* => one_line(text, span!()) }
        named_type<Between>: (String, Rust) = { name:name Between ty:ty => (name.into(), ty) }
        nested_type_part: () = { type_part, ",", ":", "=", "+", "?" }
        type_part: () = {
            name, Lifetime, "::", "&", "mut", "->", generics,
            "(" nested_type_part* ")",
            "[" (nested_type_part | ";")* "]",
        }

        attribute = { "#" "[" meta "]" }
        meta: Attribute = {
            name:name value:("=" Text)? =>
                Attribute { name: name.into(), value, arguments: None, span: span!() },
            name:name "(" all:trailing<meta, ","> ")" =>
                Attribute { name: name.into(), value: None, arguments: Some(all), span: span!() },
        }

        extern_items: Extern = {
            => Extern::default(),
            mut block:extern_items "type" ty:named_type<"="> ";" => { block.types.push(ty); block }
            block:extern_items "enum" ty:ty "{" conversions:trailing<conversion, ","> "}" =>
                Extern { token_type: Some(ty), conversions, ..block },
        }
        conversion: Conversion = {
            attributes:attribute* terminal:terminal "=>" code:Code => {
                let pattern = verbatim(text, span!(code));
                Conversion { attributes, terminal, pattern, span: span!() }
            }
        }

        match_block: Match = {
            "match" tiers:separated1<("{" trailing<match_entry, ","> "}"), "else"> =>
                Match { tiers, span: span!() },
        }
        match_entry: MatchEntry = {
            "_" => MatchEntry { pattern: None, terminal: None, span: span!() },
            pattern:quoted terminal:("=>" { it:terminal => Some(it), "{" "}" => None })? => {
                let terminal = terminal.unwrap_or_else(|| Some(pattern.clone()));
                MatchEntry { pattern: Some(pattern), terminal, span: span!() }
            }
        }

        #[label("a terminal")]
        terminal: Terminal = { quoted, name:Name => Terminal::Name(name.into()) }
        quoted: Terminal = {
            literal:Text => Terminal::Literal(literal),
            regex:Regex => Terminal::Regex(regex.into()),
        }

        #[label("a rule")]
        rule: Rule = {
            rule:rule_head alternative:alternative end:";" =>
                Rule { alternatives: vec![alternative], end: span!(end), ..rule },
            rule:rule_head "{" alternatives:trailing<alternative, ","> end:("}" ";"?) =>
                Rule { alternatives, end: span!(end), ..rule },
        }
        rule_head: Rule = {
            attributes:attribute* visibility:visibility? (name, parameters):rule_name
            ty:(":" ty)? "=" => {
                let (name, alternatives) = (name.into(), Vec::new());
                Rule { attributes, visibility, name, parameters, ty, alternatives, head: span!(), end: span!() }
            }
        }
        rule_name: (&str, Vec<String>) = {
            name:(Name | QuotedName) => (name, Vec::new()),
            MacroName "<" trailing<parameter, ","> ">",
        }
        parameter: String = { name:Name => name.into() }
        visibility: Rust = { "pub" ("(" "in"? ty ")")? => one_line(text, span!()) }

        #[label("an alternative")]
        alternative: Alternative = {
            attributes:attribute* items:item+ condition:condition? action:action? =>
                Alternative { attributes, items, condition, action, span: span!() },
            attributes:attribute* condition:condition? action:action =>
                Alternative { attributes, items: Vec::new(), condition, action: Some(action), span: span!() },
            // `=>@L` gives what a last `<@L>` does.
            attributes:attribute* mut items:item* condition:condition? "=>" marker:Marker => {
                let symbol = Symbol { kind: SymbolKind::Marker(marker), span: span!(marker) };
                items.iter_mut().for_each(|item| item.binding = Binding::None);
                items.push(Item { binding: Binding::Chosen, symbol });
                Alternative { attributes, items, condition, action: None, span: span!() }
            }
        }
        action: Action = {
            is_fallible:{ "=>" => false, "=>?" => true } code:Code =>
                Action { code: verbatim(text, span!(code)), is_fallible },
        }
        condition: Condition = {
            "if" name:Name (is_negated, test):test =>
                Condition { parameter: name.into(), is_negated, test, span: span!() },
        }
        test: (bool, Terminal) = {
            is_negated:{ "==" => false, "!=" => true } it:Text => (is_negated, Terminal::Literal(it)),
            is_negated:{ "~~" => false, "!~" => true } it:Text => (is_negated, Terminal::Regex(it)),
        }

        #[label("a symbol")]
        item: Item = {
            symbol:symbol => Item { binding: Binding::None, symbol },
            "<" symbol:symbol ">" => Item { binding: Binding::Chosen, symbol },
            "<" pattern:pattern ":" symbol:symbol ">" =>
                Item { binding: Binding::Pattern(one_line(text, span!(pattern)).text), symbol },
        }
        pattern: () = { "mut"? Name, "(" (pattern ",")+ pattern? ")" }

        symbol: Symbol = { kind:symbol_kind => Symbol { kind, span: span!() } }
        symbol_kind: SymbolKind = {
            terminal:quoted => SymbolKind::Terminal(terminal),
            name:(Name | QuotedName) => SymbolKind::Rule(name.into(), Vec::new()),
            name:MacroName "<" arguments:trailing<argument, ","> ">" =>
                SymbolKind::Rule(name.into(), arguments),
            "(" items:item* ")" => SymbolKind::Group(items),
            symbol:symbol repetition:repetition => SymbolKind::Repeat(symbol.into(), repetition),
            marker:Marker => SymbolKind::Marker(marker),
            "!" => SymbolKind::Error,
        }
        argument: Symbol = {
            symbol,
            "<" symbol:symbol ">" => {
                let items = vec![Item { binding: Binding::Chosen, symbol }];
                Symbol { kind: SymbolKind::Group(items), span: span!() }
            }
        }
        repetition: Repetition = {
            "?" => Repetition::Optional,
            "*" => Repetition::ZeroOrMore,
            "+" => Repetition::OneOrMore,
        }
    }
}
