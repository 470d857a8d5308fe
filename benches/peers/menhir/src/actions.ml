(* The actions of common/src/value.rs. *)
let[@inline] leaf value = node value
let[@inline] mark child tag = with_sum child (sum child * 3 + tag)
let[@inline] join left tag right = with_sum left (sum left * 9 + ((sum right * 5) lxor tag))
