#[cps_lr::cps_rules(of = crate::calculator::grammar)]
pub mod rules {
    use super::super::terms::rules as terms;

    grammar! {
        rules terms;
        label Name = "a variable";
        soft "let" = Name("let");

        statement: () = { "let" name:Name "=" value:sum ";" => _ = variables.insert(name, value) }
    }
}
