(* Five words. OCaml passes them by reference, and collects them in place of a destructor. *)
type t = { mutable sum : int; tag : int; children : t list; length : int; capacity : int }

let[@inline] node tag = { sum = tag; tag; children = []; length = 0; capacity = 0 }
let[@inline] sum value = value.sum
let[@inline] with_sum value sum = value.sum <- sum; value
