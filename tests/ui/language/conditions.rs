#[cps_lr::cps_grammar]
mod flags {
    grammar! {
        tokens char { "a" => 'a' }
        pub start: () = { as_symbol<true> in_type<true> as_flag<"a"> (#[if(In)] "a") }
        as_symbol<In> = { In }
        in_type<In>: Vec<In> = { "a" => Vec::new() }
        as_flag<In> = { #[if(In || Inn)] "a" }
    }
}

fn main() {}
