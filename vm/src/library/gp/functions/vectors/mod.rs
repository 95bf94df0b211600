//! Vectors, lists, sets and maps.

pub mod array;
pub mod conversions;
pub mod enumeration;
pub mod items;
pub mod lists;
pub mod map;
pub mod permutations;
pub mod sets;
pub mod slices;
pub mod sorting;

use std::cmp::Ordering::{Greater, Less};
use std::mem::take;

use super::vectors::items::row;
use crate::library::gp::parameters::{Container, Counter, Key, Reference, Stored, reply};
use crate::library::gp::quick;
use crate::library::gp::types::Gen;
use crate::library::gp::value::arithmetic::{add, multiply};
use crate::library::gp::value::comparison::universal;
use crate::library::gp::value::refusal::{RaisedIn, flag, flag_up_to};
use crate::library::{Primitive as P, Shortcut, builtins};
use crate::value::{List, Value};

builtins! {
    160 "gp.vector" [Any -> Any] "An empty vector, with room for `a` items."
        => bind!(pure(array::with_room) for "this operation", Gen).quickly(quick!(|len: u64, ()| (len <= 4096).then(|| Vec::<i64>::with_capacity(len as usize))));
    161 "gp.push" [Any Any -> Any] "The vector `a`, with `b` at its end."
        => P::binary(array::push).with(Shortcut::Append);
    162 "gp.matrix" [Any -> Any] "The matrix whose columns are the vectors in `a`."
        => bind!(pure(array::from_columns) for "this operation", Gen);
    163 "gp.item" [Any Any -> Any] "`a[b]`"
        => P::binary(array::item).with(Shortcut::Item).quickly(quick!(quick::item));
    164 "gp.with_item" [Any Any Any -> Any] "`a` after `a[b] = c`."
        => P::effect(|_, a| array::with_item(take(&mut a[0]), take(&mut a[1]), take(&mut a[2])));
    165 "gp.entry" [Any Any Any -> Any] "`a[b,c]`, where either index may be left out."
        => P::effect(|_, a| array::select_or_assign(a));
    166 "gp.with_entry" [Any Any Any Any -> Any] "`a` after `a[b,c] = d`."
        => P::effect(|_, a| array::select_or_assign(a));
    1025 "gp.set_item" [Any Any Any -> Any] "`c` after `c[a] = b`."
        => P::effect(|_, a| array::set_item(a)).with(Shortcut::SetItem);
    1026 "gp.set_inner_item" [Any Any Any Any -> Any] "`d` after `d[a][b] = c`."
        => P::effect(|_, a| array::set_item(a)).with(Shortcut::SetItem);
    1028 "gp.zeros" [Any -> Any] "`vector(a)`" => P::unary(array::zeros);
    1077 "gp.range" [Any Any -> Any] "`[a..b]`" => bind!(pure(items::range) for "this operation", Gen, Gen);
    1078 "gp.slice" [Any Any Any -> Any] "`a[b..c]`" => bind!(plain(slices::slice) for "this operation", Gen, Gen, Gen);
    1079 "gp.without" [Any Any -> Any] "`a[^b]`" => bind!(pure(slices::without) for "this operation", Gen, Gen);
    1080 "gp.items" [Any -> Any] "The items of a vector or a list, or the columns of a matrix, as a row."
        => bind!(pure(|a| items::members(a).raised_in("a loop over the items").map(row)) for "this operation", Gen).quickly(quick!(quick::same_row));
    1081 "gp.reshaped" [Any Any -> Any] "A value of the type of `b`, with the components in `a`."
        => P::binary(|a, b| items::reshaped(a.into_list()?, &b.into()).map(Value::from));
    1082 "gp.selected" [Any Any Any -> Any] "The members of `b` for which those of `a` are not zero, or if `c` is not 0 their indices."
        => bind!(plain(items::selected) for "select", Gen, Gen, Option<Gen>);
    1083 "gp.vecsort" [Any Any -> Any] "`vecsort(a, , b)`"
        => bind!(plain(|v, flags| sorting::sorted(&v, None, sorting::lexical, flag_up_to(15, flags)?)) for "vecsort", Gen, Option<Gen>);
    1163 "gp.components" [Any -> Any] "What `apply` goes over in `a`, as a row."
        => bind!(plain(items::components) for "apply", Gen).quickly(quick!(quick::same_row));
    1164 "gp.submatrix" [Any Any Any -> Any] "`a[b,c]`, where `[i, j]` stands for the range `i..j` and `[i]` for `^i`."
        => bind!(plain(slices::of_matrix) for "this operation", Gen, Option<Gen>, Option<Gen>);
    1276 "gp.in_first_column" [Any Any -> Any] "`a[b,1]`"
        => bind!(plain(|m, row| array::entry(m, Some(row), Some(Gen::ONE))) for "this operation", Gen, Gen).quickly(quick!(quick::in_column::<0>));
    1277 "gp.in_second_column" [Any Any -> Any] "`a[b,2]`"
        => bind!(plain(|m, row| array::entry(m, Some(row), Some(2.into()))) for "this operation", Gen, Gen).quickly(quick!(quick::in_column::<1>));
    1278 "gp.height" [Any -> Any] "`#a~`"
        => bind!(plain(|m| items::length(array::transpose(m)?)) for "this operation", Gen).quickly(quick!(|(_, rows): (&List, usize), ()| Some(rows as u64)));
}

functions! {
    177 "gp.length" length(a: Gen) "the number of components"
        => pure(items::length).with(Shortcut::Length).quickly(quick!(quick::length));
    178 "gp.concat" concat(a: Gen, b: Option<Gen>) "a joined to b, or the items of a joined"
        => stateful(conversions::concatenate);
    198 "gp.vec" Vec(a: Gen, n: Option<Gen>) "the components as a vector"
        => pure(conversions::to_vector).quickly(quick!(quick::same_row));
    1084 "gp.sort_by" vecsort(v: Gen, func: Key<Option<Gen>>, flag: Option<Gen>) "the items in order, by an index, a key or a comparison; the flag 1 gives the permutation, 4 reverses, and 8 drops repeats"
        => coroutine(sorting::sort);
    1085 "gp.listput" listput(list: Container, a: Stored<Value>) "adds a to the end of the list"
        => primitive(Pure, P::binary(lists::push));
    1086 "gp.list" List(v: Option<Gen>) "a list of these items"
        => pure(|v| conversions::list_of(v).map(Gen::List));
    1087 "gp.vecsum" vecsum(v: Gen) "the sum of the items"
        => pure(|v| items::fold(v, Gen::ZERO, add)).quickly(quick!(|words: &[i64], ()| words.iter().try_fold(0i64, |sum, &word| sum.checked_add(word))));
    1088 "gp.vecprod" vecprod(v: Gen) "the product of the items"
        => pure(|v| items::fold(v, Gen::ONE, multiply)).quickly(quick!(|words: &[i64], ()| words.iter().try_fold(1i64, |product, &word| product.checked_mul(word))));
    1089 "gp.vecmax" vecmax(v: Gen, i: Reference<Option<Gen>>) "the greatest item"
        => plain(|v, i| items::extreme(v, Greater, i)).quickly(quick!(|words: &[i64], ()| words.iter().copied().max()));
    1090 "gp.vecmin" vecmin(v: Gen, i: Reference<Option<Gen>>) "the least item"
        => plain(|v, i| items::extreme(v, Less, i)).quickly(quick!(|words: &[i64], ()| words.iter().copied().min()));
    1091 "gp.vecrev" Vecrev(a: Gen, n: Option<Gen>) "the components, last first"
        => pure(conversions::reversed).quickly(quick!(|words: &[i64], ()| Some(Vec::from_iter(words.iter().rev().copied()))));
    1092 "gp.vecsearch" vecsearch(v: Gen, a: Gen) "the index of a in a sorted vector, or 0"
        => pure(|v, a| Ok(sorting::search(v, &a, sorting::lexical)?.unwrap_or(0).into()));
    1093 "gp.set" Set(v: Option<Gen>) "the distinct items, in order" => pure(sets::set).quickly(quick!(quick::set));
    1094 "gp.setsearch" setsearch(s: Gen, a: Gen, flag: Option<Gen>) "the index of a in a set, or 0; with a flag, where it would belong"
        => plain(sets::find);
    1095 "gp.setunion" setunion(s: Gen, t: Gen) "the items of either set" => pure(|s, t| sets::merge(s, t, [true; 3]));
    1096 "gp.setintersect" setintersect(s: Gen, t: Gen) "the items of both sets"
        => pure(|s, t| sets::merge(s, t, [false, true, false]));
    1097 "gp.setminus" setminus(s: Gen, t: Gen) "the items of s that t lacks"
        => pure(|s, t| sets::merge(s, t, [true, false, false]));
    1109 "gp.map" Map(m: Option<Gen>) "a map with the keys and the values in a matrix's two columns"
        => plain(map::new);
    1110 "gp.mapput" mapput(map: Container, key: Value, value: Value) "sets the key's value" => plain(map::put);
    1111 "gp.mapget" mapget(m: Gen, key: Gen) "the value for the key" => pure(map::get);
    1112 "gp.mapisdefined" mapisdefined(m: Gen, key: Gen, value: Reference<Option<Gen>>) "whether the map has the key"
        => plain(|m, key, value| reply(map::find(m, key)?, value));
    1113 "gp.col" Col(a: Gen, n: Option<Gen>) "the components as a column" => plain(conversions::to_column);
    1114 "gp.mat" Mat(a: Option<Gen>) "a as a matrix" => plain(conversions::to_matrix);
    1165 "gp.colrev" Colrev(a: Gen, n: Option<Gen>) "the components as a column, last first"
        => plain(conversions::reversed_column);
    1166 "gp.vecsmall" Vecsmall(a: Gen, n: Option<Gen>) "the components as a vector of words"
        => plain(conversions::to_small);
    1167 "gp.component" component(a: Gen, n: Gen) "the nth component" => plain(items::component);
    1168 "gp.vecextract" vecextract(v: Gen, which: Gen, columns: Option<Gen>) "the items that a mask, a vector of indices or a range in a string picks"
        => plain(slices::extract);
    1169 "gp.powers" powers(a: Gen, n: Gen, first: Option<Gen>) "the powers of a up to the nth"
        => plain(items::powers);
    1170 "gp.fold" fold(func as Function, v: Gen) "the items, combined from the left" => coroutine(items::fold_with);
    1171 "gp.lex" lex(a: Gen, b: Gen) "-1, 0 or 1, with vectors compared item by item"
        => plain(|a, b| Ok((sorting::lexical(&a, &b)? as i64).into()));
    1172 "gp.cmp" cmp(a: Gen, b: Gen) "-1, 0 or 1, in the order of a set"
        => plain(|a, b| Ok((universal(&a, &b)? as i64).into()));
    1173 "gp.setisset" setisset(s: Gen) "whether s is a set" => plain(sets::is_set);
    1174 "gp.setdelta" setdelta(s: Gen, t: Gen) "the items of just one of two sets"
        => plain(|s, t| sets::merge(s, t, [true, false, true]));
    1175 "gp.setbinop" setbinop(func as Function, s: Gen, t: Option<Gen>) "the set of the values at each pair of items"
        => coroutine(sets::of_pairs);
    1176 "gp.listput_at" listput(list: Container<Value>, a: Stored<Value>, n: Option<Gen>) "adds a to the end of the list, or replaces its nth item"
        => plain(lists::put);
    1177 "gp.listinsert" listinsert(list: Container<Value>, a: Stored<Value>, n: Gen) "makes a the nth item"
        => plain(lists::insert);
    1178 "gp.listpop" listpop(list: Container<Value>, n: Option<Gen>) "removes the last item, or the nth"
        => plain(lists::remove);
    1179 "gp.listsort" listsort(list: Container, flag: Option<Gen>) "sorts the list; a flag drops repeats"
        => plain(lists::sort);
    1180 "gp.listkill" listkill(list: Container<Value>) "empties the list"
        => plain(|_: Value| Ok(Gen::List(List::default())));
    1181 "gp.listcreate" listcreate(n: Option<Gen>) "an empty list"
        => plain(|room| flag(room).map(|_| Gen::List(List::default())));
    1182 "gp.mapdelete" mapdelete(map: Container, key: Gen) "removes the key" => plain(map::remove);
    1183 "gp.forvec" forvec(ranges: Counter, seq as Body, flag: Option<Gen>) "runs seq for each vector within the ranges; the flag 1 or 2 makes it rise"
        => coroutine(enumeration::vectors);
    1184 "gp.forpart" forpart(n: Counter, seq as Body, sizes: Option<Gen>, count: Option<Gen>) "runs seq for each partition of n"
        => coroutine(enumeration::each_partition);
    1185 "gp.partitions" partitions(n: Gen, sizes: Option<Gen>, count: Option<Gen>) "the partitions of n"
        => plain(enumeration::partitions);
    1186 "gp.forperm" forperm(n: Gen, X as Local, seq as Body) "runs seq for each permutation of 1 to n, or each from a vector on"
        => coroutine(enumeration::permutations);
    1187 "gp.forsubset" forsubset(n: Gen, X as Local, seq as Body) "runs seq for each subset of 1 to n, or for [n, k] each of k items"
        => coroutine(enumeration::subsets);
    1188 "gp.numtoperm" numtoperm(n: Gen, k: Gen) "the kth permutation of 1 to n" => plain(permutations::numbered);
    1189 "gp.permtonum" permtonum(v: Gen) "the number of a permutation" => plain(permutations::number);
}
