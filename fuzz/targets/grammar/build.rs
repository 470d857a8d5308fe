//! Makes a grammar from a list of choices. Its names resolve and its types agree, so that most
//! grammars get an automaton, and then either a conflict report or a parser.

const TOKENS: &str = r#"tokens Token<'s> {
    A = "a", B = "b", C = "c", D = "d", Get = "get", Int(u8), Name(&'s str), Pair(u8, u8)
}"#;
/// Those that may have a precedence come first.
const TERMINALS: [&str; 8] = [
    r#""a""#, r#""b""#, r#""c""#, r#""d""#, "Int", "Name", "Pair", r#""get""#,
];
const DECLARATIONS: [&str; 6] = [
    "context env: &mut Env;",
    "error Failure;",
    "insert Int(0);",
    r#"label Int = "a number";"#,
    r#"soft "get" = Name("get");"#,
    "generics<T: Copy>;",
];
const MAX_NESTING: usize = 2;

struct Builder<'a> {
    choices: std::slice::Iter<'a, u8>,
    rule_count: usize,
}

pub fn module(choices: &[u8]) -> String {
    let mut builder = Builder {
        choices: choices.iter(),
        rule_count: 0,
    };
    let options = builder.options();
    let declarations = builder.declarations();
    builder.rule_count = 1 + builder.below(6);
    let rules = String::from_iter((0..builder.rule_count).map(|rule| builder.rule(rule)));
    format!(
        "#[cps_grammar({options})] mod m {{ grammar! {{\n{TOKENS}\n{declarations}\n{rules}\
         #[allow(unused)] both<X, Y> = {{ X Y }}\n}} }}"
    )
}

impl Builder<'_> {
    /// Zero, the plainest choice, once the input has run out.
    fn below(&mut self, bound: usize) -> usize {
        self.choices.next().map_or(0, |&it| usize::from(it) % bound)
    }

    fn pick<'t>(&mut self, texts: &[&'t str]) -> &'t str {
        texts[self.below(texts.len())]
    }

    fn rarely<'t>(&mut self, texts: &[&'t str]) -> &'t str {
        let choice = self.below(5 * texts.len()).checked_sub(4 * texts.len());
        choice.map_or("", |choice| texts[choice])
    }

    fn options(&mut self) -> String {
        let algorithm = self.pick(&["ielr", "lalr", "canonical", "slr", "lr0"]);
        let power = self.pick(&[
            "lookahead = 1",
            "direct",
            "glr",
            "lookahead = 2",
            "lookahead = 4",
        ]);
        let other = self.rarely(&[", trace", ", trace = log", ", max_depth = 3"]);
        format!("algorithm = {algorithm}, {power}{other}")
    }

    fn declarations(&mut self) -> String {
        let mut text = String::from_iter(DECLARATIONS.map(|it| self.rarely(&[it])));
        text += "left LOW;";
        for terminal in &TERMINALS[..self.below(TERMINALS.len() + 1)] {
            let kind = self.pick(&["left", "right", "nonassoc", "precedence"]);
            text += &format!("{kind} {terminal};");
        }
        text + "right HIGH;"
    }

    fn rule(&mut self, rule: usize) -> String {
        let head = match rule {
            0 => "pub",
            _ => self.rarely(&["pub", "#[inline]", r#"#[label("a thing")]"#]),
        };
        let ty = self.pick(&["u8", "()"]);
        format!("{head} r{rule}: {ty} = {{ {} }}\n", self.alternatives(0))
    }

    fn alternatives(&mut self, nesting: usize) -> String {
        let count = 1 + self.below(4 - nesting);
        String::from_iter((0..count).map(|_| self.alternative(nesting)))
    }

    fn alternative(&mut self, nesting: usize) -> String {
        let mut text = String::from(self.rarely(&[
            "#[prec(LOW)] ",
            "#[prec(HIGH)] ",
            "#[prefer(shift)] ",
            "#[prefer(first)] ",
            "#[prefer(shift, first)] ",
        ]));
        let mut arguments = self.rarely(&["span!(), "]).to_owned();
        for index in 0..self.below(6 - nesting) {
            text += self.rarely(&["", "", r#"#[message("it is missing")] "#]);
            let symbol = self.symbol(nesting);
            if self.below(2) == 1 && !symbol.contains('"') {
                text += &format!("x{index}:");
                arguments += &self
                    .pick(&["X, ", "X, ", "span!(X), "])
                    .replace('X', &format!("x{index}"));
            }
            text += &format!("{symbol} ");
        }
        format!("{text}=> f({arguments}), ")
    }

    fn symbol(&mut self, nesting: usize) -> String {
        let inner = nesting + 1;
        let atom = match self.below(if nesting < MAX_NESTING { 24 } else { 20 }) {
            0..10 => self.pick(&TERMINALS).to_owned(),
            10..19 => format!("r{}", self.below(self.rule_count)),
            19 => return "error".to_owned(),
            20 => format!("({} {})", self.symbol(inner), self.symbol(inner)),
            21 => format!("{{ {} }}", self.alternatives(inner)),
            _ => {
                let name = self.pick(&["both", "separated", "separated1", "trailing"]);
                format!("{name}<{}, {}>", self.symbol(inner), self.symbol(inner))
            }
        };
        atom + self.rarely(&["?", "*", "+", "* -> List<_>", "+ -> ()"])
    }
}
