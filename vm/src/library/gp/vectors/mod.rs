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

use super::prelude::*;
use crate::library::Shortcut;
use std::cmp::Ordering::{Greater, Less};
use std::mem::take;

builtins! {
    160 "gp.vector" [Any -> Any] "An empty vector, with room for `a` items." => pure!(array::with_room, 1).quickly(quick!(|len: u64, ()| (len <= 4096).then(|| Vec::<i64>::with_capacity(len as usize))));
    161 "gp.push" [Any Any -> Any] "The vector `a`, with `b` at its end." => P::binary(array::push).with(Shortcut::Append);
    162 "gp.matrix" [Any -> Any] "The matrix whose columns are the vectors in `a`." => pure!(array::from_columns, 1);
    163 "gp.item" [Any Any -> Any] "`a[b]`" => P::binary(array::item).with(Shortcut::Item).quickly(quick!(quick::item));
    164 "gp.with_item" [Any Any Any -> Any] "`a` after `a[b] = c`."
        => P::effect(|_, a| array::with_item(take(&mut a[0]), take(&mut a[1]), take(&mut a[2])));
    165 "gp.entry" [Any Any Any -> Any] "`a[b,c]`, where either index may be left out."
        => P::effect(|_, a| array::select_or_assign(a));
    166 "gp.with_entry" [Any Any Any Any -> Any] "`a` after `a[b,c] = d`." => P::effect(|_, a| array::select_or_assign(a));
    177 "gp.length" [Any -> Any] fn "length(a)" "the number of components" => pure!(items::length, 1).with(Shortcut::Length).quickly(quick!(quick::length));
    178 "gp.concat" [Any Any -> Any] fn "concat(a, {b})" "a joined to b, or the items of a joined"
        => stateful!(conversions::concatenate, 2);
    198 "gp.vec" [Any Any -> Any] fn "Vec(a, {n})" "the components as a vector" => pure!(conversions::to_vector, 2).quickly(quick!(quick::same_row));
    1025 "gp.set_item" [Any Any Any -> Any] "`c` after `c[a] = b`."
        => P::effect(|_, a| array::set_item(a)).with(Shortcut::SetItem);
    1026 "gp.set_inner_item" [Any Any Any Any -> Any] "`d` after `d[a][b] = c`."
        => P::effect(|_, a| array::set_item(a)).with(Shortcut::SetItem);
    1028 "gp.zeros" [Any -> Any] "`vector(a)`" => P::unary(array::zeros);
    1077 "gp.range" [Any Any -> Any] "`[a..b]`" => pure!(items::range, 2);
    1078 "gp.slice" [Any Any Any -> Any] "`a[b..c]`" => plain!(slices::slice, 3);
    1079 "gp.without" [Any Any -> Any] "`a[^b]`" => pure!(slices::without, 2);
    1080 "gp.items" [Any -> Any] "The items of a vector or a list, or the columns of a matrix, as a row."
        => pure!(|a| items::members(a, "a loop over the items").map(row), 1).quickly(quick!(quick::same_row));
    1081 "gp.reshaped" [Any Any -> Any] "A value of the type of `b`, with the components in `a`."
        => P::binary(|a, b| outcome!(items::reshaped(a.into_list()?, &b.into())));
    1082 "gp.selected" [Any Any Any -> Any] "The members of `b` for which those of `a` are not zero, or if `c` is not 0 their indices."
        => plain!(items::selected, 3);
    1083 "gp.vecsort" [Any Any -> Any] "`vecsort(a, , b)`" => plain!(|v, flags| sorting::sorted(&v, None, sorting::lexical, flag_up_to(15, flags, "vecsort")?), 2);
    1084 "gp.sort_by" [Any Any Any -> Any] fn "vecsort(v, {func}, {flag})" "the items in order, by an index, a key or a comparison; the flag 1 gives the permutation, 4 reverses, and 8 drops repeats"
        => walk!(sorting::sort, 3);
    1085 "gp.listput" [Any Any -> Any] fn "listput(~list, a)" "adds a to the end of the list" => P::binary(lists::push);
    1086 "gp.list" [Any -> Any] fn "List({v})" "a list of these items"
        => pure!(|v| conversions::list_of(v, "List").map(Gen::List), 1);
    1087 "gp.vecsum" [Any -> Any] fn "vecsum(v)" "the sum of the items"
        => pure!(|v| items::fold(v, "vecsum", Gen::ZERO, add), 1).quickly(quick!(|words: &[i64], ()| words.iter().try_fold(0i64, |sum, &word| sum.checked_add(word))));
    1088 "gp.vecprod" [Any -> Any] fn "vecprod(v)" "the product of the items"
        => pure!(|v| items::fold(v, "vecprod", Gen::ONE, multiply), 1).quickly(quick!(|words: &[i64], ()| words.iter().try_fold(1i64, |product, &word| product.checked_mul(word))));
    1089 "gp.vecmax" [Any Any -> Any] fn "vecmax(v, {&i})" "the greatest item"
        => plain!(|v, i| items::extreme(v, Greater, i), 2).quickly(quick!(|words: &[i64], ()| words.iter().copied().max()));
    1090 "gp.vecmin" [Any Any -> Any] fn "vecmin(v, {&i})" "the least item"
        => plain!(|v, i| items::extreme(v, Less, i), 2).quickly(quick!(|words: &[i64], ()| words.iter().copied().min()));
    1091 "gp.vecrev" [Any Any -> Any] fn "Vecrev(a, {n})" "the components, last first" => pure!(conversions::reversed, 2).quickly(quick!(|words: &[i64], ()| Some(Vec::from_iter(words.iter().rev().copied()))));
    1092 "gp.vecsearch" [Any Any -> Any] fn "vecsearch(v, a)" "the index of a in a sorted vector, or 0"
        => pure!(|v, a| Ok(sorting::search(v, &a, sorting::lexical)?.unwrap_or(0).into()), 2);
    1093 "gp.set" [Any -> Any] fn "Set({v})" "the distinct items, in order" => pure!(sets::set, 1).quickly(quick!(quick::set));
    1094 "gp.setsearch" [Any Any Any -> Any] fn "setsearch(s, a, {flag})" "the index of a in a set, or 0; with a flag, where it would belong"
        => plain!(sets::find, 3);
    1095 "gp.setunion" [Any Any -> Any] fn "setunion(s, t)" "the items of either set"
        => pure!(|s, t| sets::merge(s, t, [true; 3]), 2);
    1096 "gp.setintersect" [Any Any -> Any] fn "setintersect(s, t)" "the items of both sets"
        => pure!(|s, t| sets::merge(s, t, [false, true, false]), 2);
    1097 "gp.setminus" [Any Any -> Any] fn "setminus(s, t)" "the items of s that t lacks"
        => pure!(|s, t| sets::merge(s, t, [true, false, false]), 2);
    1109 "gp.map" [Any -> Any] fn "Map({m})" "a map with the keys and the values in a matrix's two columns"
        => plain!(map::new, 1);
    1110 "gp.mapput" [Any Any Any -> Any] fn "mapput(~map, key, value)" "sets the key's value" => plain!(map::put, 3);
    1111 "gp.mapget" [Any Any -> Any] fn "mapget(m, key)" "the value for the key" => pure!(map::get, 2);
    1112 "gp.mapisdefined" [Any Any Any -> Any] fn "mapisdefined(m, key, {&value})" "whether the map has the key"
        => plain!(|m, key, value| reply(map::find(m, key)?, value), 3);
    1113 "gp.col" [Any Any -> Any] fn "Col(a, {n})" "the components as a column" => plain!(conversions::to_column, 2);
    1114 "gp.mat" [Any -> Any] fn "Mat({a})" "a as a matrix" => plain!(conversions::to_matrix, 1);

    1163 "gp.components" [Any -> Any] "What `apply` goes over in `a`, as a row." => plain!(items::components, 1).quickly(quick!(quick::same_row));
    1164 "gp.submatrix" [Any Any Any -> Any] "`a[b,c]`, where `[i, j]` stands for the range `i..j` and `[i]` for `^i`."
        => plain!(slices::of_matrix, 3);
    1165 "gp.colrev" [Any Any -> Any] fn "Colrev(a, {n})" "the components as a column, last first"
        => plain!(conversions::reversed_column, 2);
    1166 "gp.vecsmall" [Any Any -> Any] fn "Vecsmall(a, {n})" "the components as a vector of words"
        => plain!(conversions::to_small, 2);
    1167 "gp.component" [Any Any -> Any] fn "component(a, n)" "the nth component" => plain!(items::component, 2);
    1168 "gp.vecextract" [Any Any Any -> Any] fn "vecextract(v, which, {columns})" "the items that a mask, a vector of indices or a range in a string picks"
        => plain!(slices::extract, 3);
    1169 "gp.powers" [Any Any Any -> Any] fn "powers(a, n, {first})" "the powers of a up to the nth"
        => plain!(items::powers, 3);
    1170 "gp.fold" [Any -> Any] fn "fold(func, v)" "the items, combined from the left" => walk!(items::fold_with, 1);
    1171 "gp.lex" [Any Any -> Any] fn "lex(a, b)" "-1, 0 or 1, with vectors compared item by item"
        => plain!(|a, b| Ok((sorting::lexical(&a, &b)? as i64).into()), 2);
    1172 "gp.cmp" [Any Any -> Any] fn "cmp(a, b)" "-1, 0 or 1, in the order of a set"
        => plain!(|a, b| Ok((sorting::universal(&a, &b)? as i64).into()), 2);

    1173 "gp.setisset" [Any -> Any] fn "setisset(s)" "whether s is a set" => plain!(sets::is_set, 1);
    1174 "gp.setdelta" [Any Any -> Any] fn "setdelta(s, t)" "the items of just one of two sets"
        => plain!(|s, t| sets::merge(s, t, [true, false, true]), 2);
    1175 "gp.setbinop" [Any Any -> Any] fn "setbinop(func, s, {t})" "the set of the values at each pair of items"
        => walk!(sets::of_pairs, 2);
    1176 "gp.listput_at" [Any Any Any -> Any] fn "listput(~list, a, {n})" "adds a to the end of the list, or replaces its nth item"
        => plain!(lists::put, 3);
    1177 "gp.listinsert" [Any Any Any -> Any] fn "listinsert(~list, a, n)" "makes a the nth item"
        => plain!(lists::insert, 3);
    1178 "gp.listpop" [Any Any -> Any] fn "listpop(~list, {n})" "removes the last item, or the nth"
        => plain!(lists::remove, 2);
    1179 "gp.listsort" [Any Any -> Any] fn "listsort(~list, {flag})" "sorts the list; a flag drops repeats"
        => plain!(lists::sort, 2);
    1180 "gp.listkill" [Any -> Any] fn "listkill(~list)" "empties the list"
        => plain!(|_: Value| Ok(Gen::List(List::default())), 1);
    1181 "gp.listcreate" [Any -> Any] fn "listcreate({n})" "an empty list"
        => plain!(|room| flag(room, "listcreate").map(|_| Gen::List(List::default())), 1);
    1182 "gp.mapdelete" [Any Any -> Any] fn "mapdelete(~map, key)" "removes the key" => plain!(map::remove, 2);

    1183 "gp.forvec" [Any Any -> Any] fn "forvec(X = ranges, {seq}, {flag})" "runs seq for each vector within the ranges; the flag 1 or 2 makes it rise"
        => walk!(enumeration::vectors, 2);
    1184 "gp.forpart" [Any Any Any -> Any] fn "forpart(X = n, {seq}, {sizes}, {count})" "runs seq for each partition of n"
        => walk!(enumeration::each_partition, 3);
    1185 "gp.partitions" [Any Any Any -> Any] fn "partitions(n, {sizes}, {count})" "the partitions of n"
        => plain!(enumeration::partitions, 3);
    1186 "gp.forperm" [Any -> Any] fn "forperm(n, X, {seq})" "runs seq for each permutation of 1 to n, or each from a vector on"
        => walk!(enumeration::permutations, 1);
    1187 "gp.forsubset" [Any -> Any] fn "forsubset(n, X, {seq})" "runs seq for each subset of 1 to n, or for [n, k] each of k items"
        => walk!(enumeration::subsets, 1);
    1188 "gp.numtoperm" [Any Any -> Any] fn "numtoperm(n, k)" "the kth permutation of 1 to n"
        => plain!(permutations::numbered, 2);
    1189 "gp.permtonum" [Any -> Any] fn "permtonum(v)" "the number of a permutation" => plain!(permutations::number, 1);

    1276 "gp.in_first_column" [Any Any -> Any] "`a[b,1]`" => plain!(|m, row| array::entry(m, Some(row), Some(Gen::ONE)), 2).quickly(quick!(quick::in_column::<0>));
    1277 "gp.in_second_column" [Any Any -> Any] "`a[b,2]`" => plain!(|m, row| array::entry(m, Some(row), Some(2.into())), 2).quickly(quick!(quick::in_column::<1>));
    1278 "gp.height" [Any -> Any] "`#a~`" => plain!(|m| items::length(array::transpose(m)?), 1).quickly(quick!(|(_, rows): (&List, usize), ()| Some(rows as u64)));
}
