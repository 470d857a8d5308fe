//! Runs every stage of the macro on a grammar's text.

use cps_lr_core::emit::Linkage;
use cps_lr_core::pipeline;

pub struct Outcome {
    pub errors: Vec<String>,
    /// Of the generated code, in bytes.
    pub size: usize,
}

/// `text` for each number below `count`, in which `$0` is that number and `$1` the next.
pub fn repeat(count: usize, text: &str) -> String {
    let copy = |n: usize| {
        text.replace("$0", &n.to_string())
            .replace("$1", &(n + 1).to_string())
    };
    Vec::from_iter((0..count).map(copy)).join(" ")
}

/// The grammar has the tokens `"a"`, `"b"` and `Int`, and `T0`, `T1` and so on below `terminals`.
pub fn expand(options: &str, terminals: usize, rules: &str) -> Outcome {
    let numbered = repeat(terminals, "T$0,");
    let tokens = format!(r#"tokens Token {{ A = "a", B = "b", Int(u8), {numbered} }}"#);
    let module = format!("#[allow(unused)] mod m {{ grammar! {{ {tokens} {rules} }} }}");
    let analysis = pipeline::analyse(options.parse().unwrap(), module.parse().unwrap());
    let errors = analysis.diagnostics.iter().filter(|it| it.is_error());
    let errors = Vec::from_iter(errors.map(|it| it.message.clone()));
    assert_eq!(analysis.built.is_some(), errors.is_empty());
    let output = analysis.expand(&Linkage {
        runtime: "::cps_lr".parse().unwrap(),
        logos: None,
        reported_error: Default::default(),
    });
    let size = output.to_string().len();
    Outcome { errors, size }
}

impl Outcome {
    #[track_caller]
    pub fn is_parser_below(&self, kilobytes: usize) {
        assert_eq!(self.errors, [""; 0]);
        assert!(self.size < kilobytes * 1000, "{} bytes", self.size);
    }

    #[track_caller]
    pub fn is_refused(&self, message: &str) {
        assert_eq!(self.errors, [message]);
    }
}
