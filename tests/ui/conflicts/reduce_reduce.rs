#[cps_lr::cps_grammar]
mod language {
    #[derive(logos::Logos)]
    pub enum Token {
        #[regex("[a-z]+", priority = 1)] Name,
        #[regex("[0-9]+")] Int,
        #[token("*")] Star,
        #[token("sizeof")] Size,
        #[token("(")] Open,
        #[token(")")] Close,
    }

    grammar! {
        pub expr: () = {
            Int,
            Name,
            "sizeof" "(" expr ")",
            "sizeof" "(" ty ")",
        }
        ty: () = { Name, ty "*" }
    }
}

fn main() {}
